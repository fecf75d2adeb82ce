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
   * EXACT is exact up to rounding. SIMULATED depends on a seed, and is used for long lists with
   * ties.
   */
  readonly method: 'EXACT' | 'SIMULATED';
  /**
   * The chance of a distance as extreme as the observed one, for independent rankings with the same
   * ties. Below about 10⁻³⁰⁸ it underflows to 0, so use `log10PValue` there.
   */
  readonly pValue: number;
  /** The p-value's logarithm to base 10, which does not underflow. */
  readonly log10PValue: number;
  /**
   * The standard error of a simulated p-value as a fraction of it, such as 0.02. Null for EXACT.
   */
  readonly relativeStandardError: number | null;
}

/** One distance's significance under each alternative. */
export type Significances = Record<Alternative, Significance>;

/**
 * Looks up tails in what was computed or simulated around one distance. It returns undefined for a
 * distance that is too far from that one.
 */
type NearbyTails = (distance: number) => Tails<Significance> | undefined;

/**
 * The significance of each distance between lists that have the same ties. `distances` must be in
 * ascending order. What is computed for one distance is reused for the next ones while they are
 * near enough.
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
