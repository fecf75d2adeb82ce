import { DisarrayError } from '../errors.js';
import { widthOf, type BuildingSequence } from '../objects/building-sequence.js';
import type { MotzkinPath } from '../objects/motzkin-path.js';
import { isEmpty, maxArea, type AreaSet, type Kind } from '../weighting.js';

export type SamplingMethod = 'EXACT';

/** What to draw from, and how. Plain data, so that it can be sent to a worker. */
export type Source<K extends Kind = Kind> =
  | { readonly from: 'ranking'; readonly set: AreaSet<K> }
  | { readonly from: 'sequence'; readonly kind: K; readonly blocks: BuildingSequence }
  | { readonly from: 'path'; readonly kind: K; readonly path: MotzkinPath };

export function chooseSource<K extends Kind>(set: AreaSet<K>): Source<K> {
  if (isEmpty(set)) throw new DisarrayError('EMPTY_SET', whyEmpty(set));
  return { from: 'ranking', set };
}

function whyEmpty({ kind, n, area }: AreaSet): string {
  return kind === 'DISPLACEMENT'
    ? `No permutation of ${n} items has total displacement ${2 * area}: it is even, from 0 to ${2 * maxArea(n)}.`
    : `No Motzkin path of width ${n} has area ${area}: it is from 0 to ${maxArea(n)}.`;
}

/** The length of a source's members, and what a sample reports of its making. */
export function describeSource(source: Source): {
  n: number;
  method: SamplingMethod;
  steps: number | null;
} {
  switch (source.from) {
    case 'ranking':
      return { n: source.set.n, method: 'EXACT', steps: null };
    case 'sequence':
      return { n: widthOf(source.blocks), method: 'EXACT', steps: null };
    case 'path':
      return { n: source.path.length, method: 'EXACT', steps: null };
  }
}
