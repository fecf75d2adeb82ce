// Adds up the estimated time, memory and response size of an operation while pricing.ts walks its
// fields, and refuses the operation as soon as a total exceeds its limit. To price work is to
// estimate its time, and a count is the exact size of a set of permutations or paths.
import { maxArea, nameOf, type AreaSet } from '../../combinatorics/weighting.js';
import { adviceOnCount, countSeconds } from '../../compute/plans/counts.js';
import { limitExceeded, roughSize, roughTime } from '../../compute/refusals.js';
import type { Cost } from '../../compute/run/work.js';
import type { Service } from '../../triangles/service.js';
import { MEGABYTE } from '../../units.js';
import type { Forecast } from '../field.js';

/**
 * Counts are priced together at the end, since that may need a query to the store. To refuse a long
 * list of them early, they are also priced when there are 100, then 1,000, and so on.
 */
const EARLY_PRICING = { firstAt: 100, factor: 10 };

/** The number of characters or values in an argument. A list of lists counts by all its values. */
function lengthOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (!Array.isArray(value)) return 0;
  if (!Array.isArray(value[0])) return value.length;
  return value.reduce((sum: number, row) => sum + 1 + lengthOf(row), 0);
}

/** A rough measure of how long a count takes, for comparing counts without pricing them. */
function difficultyOf({ n, area }: AreaSet): number {
  return n * Math.min(area, maxArea(n) - area);
}

/** One operation's running totals. Each method throws LIMIT_EXCEEDED as soon as one is too high. */
export class Budget {
  /** The estimated length of the response. */
  responseBytes = 0;
  private memoryBytes = 0;
  private argumentLength = 0;
  /** The estimated time of everything but `counts`. */
  private seconds = 0;
  /** The seconds that have been charged for each piece of shared work, by its key. */
  private readonly paidForShared = new Map<string, number>();
  /** The sets whose sizes the operation needs, by their names. */
  private readonly counts = new Map<string, AreaSet>();
  private nextEarlyPricing = EARLY_PRICING.firstAt;

  constructor(private readonly service: Service) {}

  /** Each alias reads a variable anew, so a long variable is charged for each of its uses. */
  chargeArguments(args: Record<string, unknown> = {}): void {
    const { limits } = this.service;
    for (const value of Object.values(args)) this.argumentLength += lengthOf(value);
    if (this.argumentLength <= limits.requestMegabytes * MEGABYTE) return;
    const excess = `With each use of a variable written out, the request has ${roughSize(this.argumentLength)} or more`;
    throw limitExceeded(limits, 'requestMegabytes', excess);
  }

  /** Charges a field that will be resolved `times` times. */
  async charge(cost: Cost, { bytes = 0, memory = 0 }: Forecast, times: number): Promise<void> {
    this.addTime(cost, times);
    this.responseBytes += times * bytes;
    this.memoryBytes += times * memory;
    if (cost.count) this.counts.set(nameOf(cost.count), cost.count);

    this.requireTime(this.seconds);
    this.requireMemory();
    this.requireResponseSize(cost.count);
    if (this.counts.size >= this.nextEarlyPricing) {
      this.nextEarlyPricing *= EARLY_PRICING.factor;
      await this.requireTimeForCounts();
    }
  }

  /** Refuses the operation if the counts that are not stored take it past the time limit. */
  async requireTimeForCounts(): Promise<void> {
    const { counts, limits } = this.service;
    const sets = [...this.counts.values()];
    const counting = await counts.secondsFor(sets, limits.timeoutSeconds - this.seconds);
    this.requireTime(this.seconds + counting, sets);
  }

  private addTime({ seconds, shared }: Cost, times: number): void {
    this.seconds += times * (seconds - (shared?.seconds ?? 0));
    if (!shared) return;
    // The same key can come with different prices, as when two fields need rows up to different n.
    // Only the highest price is charged.
    const paid = this.paidForShared.get(shared.key) ?? 0;
    if (shared.seconds <= paid) return;
    this.seconds += shared.seconds - paid;
    this.paidForShared.set(shared.key, shared.seconds);
  }

  private requireTime(seconds: number, counts: readonly AreaSet[] = []): void {
    const { limits } = this.service;
    if (seconds <= limits.timeoutSeconds) return;
    // Advice that holds for the hardest count holds for the others too.
    const hardest = counts.toSorted((a, b) => difficultyOf(b) - difficultyOf(a)).at(0);
    const advice = hardest && adviceOnCount(limits, hardest);
    const excess = `This operation would take ${roughTime(seconds)} or more`;
    throw limitExceeded(limits, 'timeoutSeconds', excess, { advice });
  }

  private requireMemory(): void {
    const { limits } = this.service;
    if (this.memoryBytes <= limits.tableMegabytes * MEGABYTE) return;
    const excess = `The samples and pages would hold ${roughSize(this.memoryBytes)} or more`;
    throw limitExceeded(limits, 'tableMegabytes', excess, { advice: ['askInParts'] });
  }

  private requireResponseSize(latestCount?: AreaSet): void {
    const { limits } = this.service;
    if (this.responseBytes <= limits.responseMegabytes * MEGABYTE) return;
    // A count with that many digits is usually too slow as well, which is the more useful error.
    if (latestCount) this.requireTime(countSeconds(latestCount, limits.workers), [latestCount]);
    const excess = `The response would have ${roughSize(this.responseBytes)} or more`;
    throw limitExceeded(limits, 'responseMegabytes', excess, { advice: ['splitResponse'] });
  }
}
