import type { Tables } from '../../combinatorics/tables.js';
import { meanDistance, type RankPair } from './comparison.js';
import {
  exactTailsAround,
  methodOf,
  probabilityOf,
  type Alternative,
  type Probability,
} from './footrule.js';
import { SimulatedTails } from './ties/simulated-tails.js';

export interface Significance {
  readonly method: 'EXACT' | 'SIMULATED';
  readonly pValue: number;
  readonly log10PValue: number;
  /** The standard error of a simulated p-value as a share of it. Null for EXACT. */
  readonly relativeStandardError: number | null;
}

export type Significances = Record<Alternative, Significance>;

/** From the chance of at most the distance and that of at least it, with their errors if they are simulated. */
function significancesOf(tails: Probability[], errors?: number[]): Significances {
  const [atMost, atLeast] = tails.map(({ value, log10 }, i): Significance => ({
    method: errors ? 'SIMULATED' : 'EXACT',
    pValue: value,
    log10PValue: log10,
    relativeStandardError: errors?.[i] ?? null,
  }));
  const smaller = atMost.log10PValue < atLeast.log10PValue ? atMost : atLeast;
  return {
    AGREEMENT: atMost,
    DISAGREEMENT: atLeast,
    TWO_SIDED: {
      ...smaller,
      pValue: Math.min(1, 2 * smaller.pValue),
      log10PValue: Math.min(0, smaller.log10PValue + Math.log10(2)),
    },
  };
}

/** For ascending distances between lists with the same ties. Those that can share a distribution do. */
export function significancesAt(
  ranks: RankPair,
  distances: readonly number[],
  seed: number,
  tables: Tables,
): Significances[] {
  type Nearby = (distance: number) => Significances | undefined;
  function exactAround(centre: number): Nearby {
    const tailsAt = exactTailsAround(ranks, centre, tables);
    return (distance) => {
      const tails = tailsAt(distance);
      return tails && significancesOf(tails);
    };
  }
  function simulatedAround(centre: number, next?: number): Nearby {
    const side = centre < meanDistance(ranks) ? -1 : 1;
    const simulated = new SimulatedTails(ranks, centre, side, seed, next);
    return (distance) => {
      const tails = simulated.near(distance);
      const errors = tails?.map(({ relativeError }) => relativeError);
      return (
        tails &&
        significancesOf(
          tails.map(({ log }) => probabilityOf(log)),
          errors,
        )
      );
    };
  }
  const around = methodOf(ranks) === 'simulated' ? simulatedAround : exactAround;
  let nearby: Nearby | undefined;
  return distances.map((distance, i) => {
    const shared = nearby?.(distance);
    if (shared) return shared;
    nearby = around(distance, distances.at(i + 1));
    return nearby(distance) as Significances;
  });
}
