// The p-values of the footrule test: exact where a method allows it, and otherwise simulated.
import type { Tables } from '../../combinatorics/tables.js';
import { meanDistance, type RankPair } from './comparison.js';
import {
  exactTailsAround,
  methodOf,
  probabilityOf,
  type Alternative,
  type Probability,
} from './footrule.js';
import { mapTails, type Tails } from './tails.js';
import { SimulatedTails, type TailProbability } from './ties/simulated-tails.js';

/** The p-value of a test of two rankings, and how it was found. */
export interface Significance {
  /**
   * EXACT is good to rounding. SIMULATED comes from a seed, and serves for long lists with ties.
   */
  readonly method: 'EXACT' | 'SIMULATED';
  /**
   * The chance of a distance as extreme as the observed one, for independent rankings with the same
   * ties. Below about 10⁻³⁰⁸ it underflows to 0, so use `log10PValue` there.
   */
  readonly pValue: number;
  /** The p-value's logarithm to base 10, which does not underflow. */
  readonly log10PValue: number;
  /** The standard error of a simulated p-value as a share of it, such as 0.02. Null for EXACT. */
  readonly relativeStandardError: number | null;
}

/** One distance's significance under each alternative. */
export type Significances = Record<Alternative, Significance>;

/**
 * The result of the work for one distance. It gives undefined for a distance that it does not
 * cover.
 */
type NearbyTails = (distance: number) => Tails<Significance> | undefined;

/**
 * The significances of ascending distances between lists that have the same ties. The work for one
 * distance also serves as many of the following distances as it covers.
 */
export function significancesAt(
  ranks: RankPair,
  distances: readonly number[],
  seed: number,
  tables: Tables,
): Significances[] {
  const isSimulated = methodOf(ranks) === 'simulated';
  let nearby: NearbyTails | undefined;
  return distances.map((distance, i) => {
    const shared = nearby?.(distance);
    if (shared) return byAlternative(shared);
    nearby = isSimulated
      ? simulateAround(ranks, distance, seed, distances.at(i + 1))
      : computeAround(ranks, distance, tables);
    // The work for a distance always covers that distance.
    return byAlternative(nearby(distance)!);
  });
}

function computeAround(ranks: RankPair, centre: number, tables: Tables): NearbyTails {
  const tailsAt = exactTailsAround(ranks, centre, tables);
  return (distance) => {
    const tails = tailsAt(distance);
    return tails && mapTails(tails, exactSignificance);
  };
}

function simulateAround(
  ranks: RankPair,
  centre: number,
  seed: number,
  nextDistance: number | undefined,
): NearbyTails {
  const side = centre < meanDistance(ranks) ? -1 : 1;
  const simulated = new SimulatedTails(ranks, centre, side, seed, nextDistance);
  return (distance) => {
    const tails = simulated.ifCovered(distance);
    return tails && mapTails(tails, simulatedSignificance);
  };
}

function exactSignificance({ value, log10 }: Probability): Significance {
  return { method: 'EXACT', pValue: value, log10PValue: log10, relativeStandardError: null };
}

function simulatedSignificance({ log, relativeError }: TailProbability): Significance {
  const { value, log10 } = probabilityOf(log);
  return {
    method: 'SIMULATED',
    pValue: value,
    log10PValue: log10,
    relativeStandardError: relativeError,
  };
}

function byAlternative({ atMost, atLeast }: Tails<Significance>): Significances {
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
