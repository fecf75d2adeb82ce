import type { Tables } from '../../combinatorics/tables.js';
import type { Comparison } from './comparison.js';
import {
  methodOf,
  probabilityOf,
  pValues,
  twoSided,
  type Alternative,
  type Probability,
  type PValues,
} from './footrule.js';
import { Simulation, type TailEstimate } from './ties/simulation.js';

export interface Significance {
  readonly method: 'EXACT' | 'SIMULATED';
  readonly pValue: number;
  readonly log10PValue: number;
  /** The standard error of a simulated p-value as a share of it. Null for EXACT. */
  readonly relativeStandardError: number | null;
}

export type Significances = Record<Alternative, Significance>;

const MAX_RELATIVE_ERROR = 0.02;
const AIMED_ERROR = 0.018;
/** A pilot run with this error tells well enough how many draws it takes. */
const PILOT_ERROR = 0.07;
/** Where draws are cheap, more of them find rare heavy ones, which an error bar cannot know of. */
const PILOT = { steps: 3e6, fewest: 1000, most: 20_000 };

const describe = ({ value, log10 }: Probability, error: number | null): Significance => ({
  method: error === null ? 'EXACT' : 'SIMULATED',
  pValue: value,
  log10PValue: log10,
  relativeStandardError: error,
});

export const exactSignificances = (exact: PValues): Significances => ({
  AGREEMENT: describe(exact.AGREEMENT, null),
  DISAGREEMENT: describe(exact.DISAGREEMENT, null),
  TWO_SIDED: describe(exact.TWO_SIDED, null),
});

export function significances(comparison: Comparison, seed: number, tables: Tables): Significances {
  if (methodOf(comparison.ranks) !== 'simulated')
    return exactSignificances(pValues(comparison, tables));
  const tails = simulatedTails(comparison, seed);
  const [atMost, atLeast] = tails.map(({ log }) => probabilityOf(log));
  return {
    AGREEMENT: describe(atMost, tails[0].relativeError),
    DISAGREEMENT: describe(atLeast, tails[1].relativeError),
    TWO_SIDED: describe(
      twoSided(atMost, atLeast),
      tails[Number(atLeast.log10 < atMost.log10)].relativeError,
    ),
  };
}

/** Pilot runs find the number of draws. The answer comes from new ones, so that stopping does not bias it. */
export function simulatedTails(
  { ranks, distance, expectedDistance }: Comparison,
  seed: number,
): TailEstimate[] {
  const simulation = new Simulation(ranks, distance, seed);
  const errorWith = (size: number): number => {
    simulation.draw(size);
    return Math.max(
      ...simulation
        .tails(distance, distance < expectedDistance)
        .map(({ relativeError }) => relativeError),
    );
  };
  let size = Math.max(PILOT.fewest, Math.min(PILOT.most, simulation.drawsWithin(PILOT.steps)));
  let error: number;
  while ((error = errorWith(size)) > PILOT_ERROR) size *= 2;
  do {
    // The error falls as 1/size while few halves fit together, and as 1/√size after that.
    size = Math.ceil(size * Math.max(1.2, (error / AIMED_ERROR) ** 1.3));
  } while ((error = errorWith(size)) > MAX_RELATIVE_ERROR);
  return simulation.tails(distance, distance < expectedDistance);
}
