import type { Logger } from 'pino';
import { isEmpty, maxArea, nameOf, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { computeAtMost, computeEntry, entrySeconds } from '../compute/entries.js';
import { noWork, type Compute, type Work } from '../compute/work.js';
import type { Store } from '../store/store.js';
import { SharedWork } from './shared-work.js';
import type { Triangle } from './triangle.js';

/** The size of any set: from its row if that is stored or near, and otherwise on its own. */
export class Counts {
  private readonly single = new SharedWork<bigint>();
  /** Counts that have been answered, and are on their way to the store. */
  private readonly unsaved = new Map<string, bigint>();

  constructor(
    private readonly triangles: Record<Kind, Triangle>,
    private readonly store: Store,
    private readonly compute: Compute,
    private readonly log: Logger,
  ) {}

  of(set: AreaSet): Work<bigint> {
    if (isEmpty(set)) return noWork(0n);
    const storing = this.triangles[set.kind].storing(set.n);
    return { ...storing, count: set, run: (signal) => this.get(set, signal) };
  }

  /** The members of row n whose area is this or less. The area need not be one of the row. */
  async atMost({ kind, n, area }: AreaSet): Promise<Work<bigint>> {
    if (area < 0) return noWork(0n);
    const set = { kind, n, area: Math.min(Math.floor(area), maxArea(n)) };
    const triangle = this.triangles[kind];
    const isFromRow = triangle.covers(n) || (await triangle.has(n));
    return isFromRow ? triangle.summing(n, set.area + 1) : computeAtMost(this.compute, set);
  }

  async get(set: AreaSet, signal: AbortSignal): Promise<bigint> {
    if (isEmpty(set)) return 0n;
    const { kind, n, area } = set;
    const triangle = this.triangles[kind];
    if (!triangle.covers(n) && !(await triangle.has(n))) {
      return this.single.join(nameOf(set), signal, (shared) => this.readOrCompute(set, shared));
    }
    await triangle.ensure(n, signal);
    return triangle.readEntry(n, area, signal);
  }

  /**
   * The estimated time of computing these counts on their own, or some figure past the budget.
   * The store is asked which of them are mere look-ups only where that could change the outcome.
   */
  async secondsFor(sets: readonly AreaSet[], budget: number): Promise<number> {
    const prices = new Map<AreaSet, number>();
    const total = (wanted: (set: AreaSet) => boolean): number => {
      let seconds = 0;
      for (const set of sets) {
        if (seconds > budget) break;
        if (this.triangles[set.kind].covers(set.n) || !wanted(set)) continue;
        const price = prices.get(set) ?? entrySeconds(set, this.compute.limits.workers);
        prices.set(set, price);
        seconds += price;
      }
      return seconds;
    };
    const seconds = total(() => true);
    if (seconds <= budget) return seconds;
    const sizes = sets.map(({ n }) => n);
    const unsaved = [...this.unsaved.keys()];
    const [stored] = await Promise.all([
      this.store.storedCounts(Math.min(...sizes), Math.max(...sizes)),
      ...Object.values(this.triangles).map((triangle) => triangle.lastRow()),
    ]);
    const names = new Set([...unsaved, ...stored.map(nameOf)]);
    return total((set) => !names.has(nameOf(set)));
  }

  private async readOrCompute(set: AreaSet, signal: AbortSignal): Promise<bigint> {
    const stored = this.unsaved.get(nameOf(set)) ?? (await this.store.readCount(set));
    if (typeof stored === 'bigint') return stored;
    if (stored === 'damaged')
      this.log.warn(`The stored ${nameOf(set)} is damaged. Computing it again.`);
    const value = await computeEntry(this.compute, set).run(signal);
    void this.save(set, value);
    return value;
  }

  /** The answer is good even where it cannot be kept, so it does not wait for this. */
  private async save(set: AreaSet, value: bigint): Promise<void> {
    const name = nameOf(set);
    this.unsaved.set(name, value);
    await this.store.writeCount(set, value).catch((error: Error) => {
      this.log.error({ err: error }, `${name} was not stored. ${error.message}`);
    });
    this.unsaved.delete(name);
  }
}
