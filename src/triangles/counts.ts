import type { Logger } from 'pino';
import { isEmpty, maxArea, nameOf, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import {
  computeAtMost,
  computeEntry,
  entrySeconds,
  planEntry,
  requireJobSize,
} from '../compute/entries.js';
import { noWork, type Compute, type Work } from '../compute/work.js';
import { DisarrayError, UNEXPECTED } from '../errors.js';
import type { Store } from '../store/store.js';
import { openLedger } from './ledger.js';
import { SharedWork } from './shared-work.js';
import type { Triangle } from './triangle.js';

/** The size of any set: from its row if that is stored or near, and otherwise on its own. */
export class Counts {
  private readonly single = new SharedWork<bigint>();
  /** Counts that have been answered, and are on their way to the store. */
  private readonly unsaved = new Map<string, { value: bigint; saving: Promise<string | null> }>();
  /** Those who follow the progress of a count, whoever began it. */
  private readonly followers = new Set<{ name: string; onProgress: (share: number) => void }>();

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
    return triangle.stored.readEntry(n, area, signal);
  }

  /** The count, if it takes no computing. Refuses one that is too long even for a job. */
  async admit(set: AreaSet, signal: AbortSignal): Promise<bigint | undefined> {
    if (isEmpty(set)) return 0n;
    const triangle = this.triangles[set.kind];
    if (await triangle.has(set.n)) return triangle.stored.readEntry(set.n, set.area, signal);
    const stored = await this.store.readCount(set);
    if (typeof stored === 'bigint') return stored;
    requireJobSize(this.compute.limits, set);
    return undefined;
  }

  /** Computes and stores a count that `admit` has let pass, however long that takes. An `error` says why it was not stored. */
  async computeLong(
    set: AreaSet,
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<{ count: bigint; error: string | null }> {
    const { workers, timeoutSeconds } = this.compute.limits;
    const name = nameOf(set);
    // It shares a query's work, unless that would end in a refusal.
    const key = entrySeconds(set, workers) > timeoutSeconds ? `long ${name}` : name;
    const follower = { name, onProgress };
    this.followers.add(follower);
    const count = await this.single
      .join(key, signal, (shared) => this.readOrCompute(set, shared, planEntry))
      .finally(() => this.followers.delete(follower));
    return { count, error: (await this.unsaved.get(name)?.saving) ?? null };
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

  private async readOrCompute(
    set: AreaSet,
    signal: AbortSignal,
    plan = computeEntry,
  ): Promise<bigint> {
    const name = nameOf(set);
    const stored = this.unsaved.get(name)?.value ?? (await this.store.readCount(set));
    if (typeof stored === 'bigint') return stored;
    if (stored === 'damaged') this.log.warn(`The stored ${name} is damaged. Computing it again.`);
    const ledger = await openLedger(set, this.store, this.compute.limits, this.log);
    const onProgress = (share: number): void => {
      for (const follower of this.followers) if (follower.name === name) follower.onProgress(share);
    };
    const value = await plan(this.compute, set, { ...ledger, onProgress }).run(signal);
    this.unsaved.set(name, { value, saving: this.save(set, value) });
    return value;
  }

  /** The answer is good even where it cannot be kept, so a query does not wait for this. */
  private async save(set: AreaSet, value: bigint): Promise<string | null> {
    const name = nameOf(set);
    try {
      await this.store.writeCount(set, value);
      this.unsaved.delete(name);
      return null;
    } catch (error) {
      const reason = error instanceof DisarrayError ? error.message : UNEXPECTED;
      this.log.error({ err: error }, `${name} was not stored. ${(error as Error).message}`);
      // Those who wait for the count come for this outcome first.
      setImmediate(() => this.unsaved.delete(name));
      return `${name} was not stored. ${reason}`;
    }
  }
}
