import { logFactorial } from '../../../combinatorics/integers.js';
import { describeSource, type Source } from '../../../combinatorics/sampling/source.js';
import { countBits, isEmpty, type AreaSet, type Kind } from '../../../combinatorics/weighting.js';
import { weighingSeconds } from '../../../compute/sequences.js';
import { drawSample } from '../../../compute/sampling.js';
import type { Work } from '../../../compute/work.js';
import type { Service } from '../../../triangles/service.js';

/** What is known of an object before it exists. Where a value is unknown, it is the dearest. */
export interface Shape extends AreaSet {
  /** The length of the list in a page or a sample. */
  readonly size: number;
  /** Names the object, so that its fields can share a table. */
  readonly id?: string;
  readonly theta?: number;
  /** The last row that may be stored by the time of a subscription's event. */
  readonly lastRow?: number;
}

export interface Price {
  readonly work?: Omit<Work<unknown>, 'run'>;
  /** A count that this needs. All of an operation's counts are priced together. */
  readonly count?: AreaSet;
  /** The length of a scalar's value, or of a list of scalars, in the response. */
  readonly bytes?: number;
  /** The memory of the objects that this builds, whether or not they are printed. */
  readonly held?: number;
  /** The length of a list of objects. */
  readonly items?: number;
  /** How the field's objects differ from its parent. */
  readonly shape?: Partial<Shape>;
  /** The same, for a list whose objects differ from each other. */
  readonly each?: Partial<Shape>[];
}

export type Pricer<Args = never> = (
  parent: Shape,
  args: Args,
  service: Service,
) => Price | Promise<Price>;

export type Prices = Partial<Record<string, Partial<Record<string, Pricer>>>>;

export const priced = <Args>(pricer: Pricer<Args>): Pricer => pricer;
export const digits = (bits: number): number => 4 + bits * Math.log10(2);
export const countBytes = (set: AreaSet): number => (isEmpty(set) ? 4 : digits(countBits(set)));
export const memberBytes = (n: number): number => 200 + 4 * n;
export const setOf = ({ kind, n, area }: Shape): AreaSet => ({ kind, n, area });

export const list: Pricer = ({ size }) => ({ items: size });
export const weighed: Pricer = ({ n }) => ({
  work: { seconds: weighingSeconds(0, logFactorial(n)) },
  bytes: digits(logFactorial(n) / Math.LN2),
});

export function sample(
  service: Service,
  source: Source,
  args: { size: number; seed?: number | null },
): Price {
  const { size } = args;
  return {
    work: drawSample(service, source, args),
    held: size * memberBytes(describeSource(source).n),
    shape: { size },
  };
}

export function storing(kind: Kind, n: number, service: Service): Price['work'] {
  const seconds = service.triangles[kind].secondsToEnsure(n);
  return { seconds, table: { key: `rows of ${kind}`, seconds } };
}
