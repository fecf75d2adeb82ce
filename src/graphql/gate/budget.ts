import { maxArea, nameOf, type AreaSet } from '../../combinatorics/weighting.js';
import { adviceOnCount, entrySeconds } from '../../compute/entries.js';
import { limitExceeded, roughly, roughTime } from '../../compute/limits.js';
import type { Cost } from '../../compute/work.js';
import type { Service } from '../../triangles/service.js';
import type { Size } from '../field.js';

/** A list of lists counts by all of their values. */
function lengthOf(value: unknown): number {
  if (!Array.isArray(value)) return typeof value === 'string' ? value.length : 0;
  return Array.isArray(value[0])
    ? value.reduce((sum: number, row) => sum + 1 + lengthOf(row), 0)
    : value.length;
}

/** One operation's running totals. Each method throws LIMIT_EXCEEDED as soon as one is over. */
export class Budget {
  /** The estimated length of the response. */
  bytes = 0;
  private readonly tables = new Map<string, number>();
  private readonly counts = new Map<string, AreaSet>();
  private seconds = 0;

  private heldBytes = 0;
  private argumentLength = 0;
  /** Counts are priced together, and also along the way, so that a long list of them is refused early. */
  private nextTally = 100;

  constructor(private readonly service: Service) {}

  /** Every alias reads a variable anew, in its price and in its resolver. */
  chargeArguments(args: Record<string, unknown> = {}): void {
    const { limits } = this.service;
    for (const value of Object.values(args)) this.argumentLength += lengthOf(value);
    if (this.argumentLength <= limits.requestMegabytes * 2 ** 20) return;
    const fact = `With each use of a variable written out, the request has ${roughly(this.argumentLength / 2 ** 20)} MB or more`;
    throw limitExceeded(limits, 'requestMegabytes', fact);
  }

  async charge(cost: Cost, { bytes = 0, held = 0 }: Size, times: number): Promise<void> {
    const { limits } = this.service;
    const { seconds, table, count } = cost;
    if (count) this.counts.set(nameOf(count), count);
    if (table) {
      const paid = this.tables.get(table.key) ?? 0;
      this.seconds += Math.max(0, table.seconds - paid);
      this.tables.set(table.key, Math.max(paid, table.seconds));
    }
    this.seconds += times * (seconds - (table?.seconds ?? 0));
    this.bytes += times * bytes;
    this.heldBytes += times * held;

    this.requireTime(this.seconds);
    if (this.heldBytes > limits.tableMegabytes * 2 ** 20) {
      const fact = `The samples and pages would hold ${roughly(this.heldBytes / 2 ** 20)} MB or more`;
      throw limitExceeded(limits, 'tableMegabytes', fact, 'Ask for them in parts.');
    }
    if (this.bytes > limits.responseMegabytes * 2 ** 20) {
      // A count with that many digits is out of reach first of all.
      if (count) this.requireTime(entrySeconds(count, limits.workers), [count]);
      const fact = `The response would have ${roughly(this.bytes / 2 ** 20)} MB or more`;
      throw limitExceeded(limits, 'responseMegabytes', fact, 'Ask for it in parts.');
    }
    if (this.counts.size >= this.nextTally) {
      this.nextTally *= 10;
      await this.tallyCounts();
    }
  }

  async tallyCounts(): Promise<void> {
    const { counts, limits } = this.service;
    const counting = await counts.secondsFor(
      [...this.counts.values()],
      limits.timeoutSeconds - this.seconds,
    );
    this.requireTime(this.seconds + counting, [...this.counts.values()]);
  }

  /** The advice is for the longest of the counts, as it then holds for the others. */
  private requireTime(total: number, counts: readonly AreaSet[] = []): void {
    const { limits } = this.service;
    if (total <= limits.timeoutSeconds) return;
    const sizeOf = ({ n, area }: AreaSet): number => n * Math.min(area, maxArea(n) - area);
    const [longest] = counts.toSorted((a, b) => sizeOf(b) - sizeOf(a));
    const fact = `This operation would take ${roughTime(total)} or more`;
    throw limitExceeded(limits, 'timeoutSeconds', fact, longest && adviceOnCount(limits, longest));
  }
}
