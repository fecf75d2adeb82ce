// Finds the exact size of a set, from the store or by computing it. A set is all the permutations
// of n items with total displacement 2d, or all the Motzkin paths of width n with a given area. Its
// size is an entry in row n of a triangle of counts.
//
// A query has a time limit, and a job runs in the background without one. `Work` is a computation
// that is ready to run, with its estimated time, which is also called its price.
import { setTimeout } from 'node:timers/promises';
import type { Logger } from 'pino';
import { isEmpty, maxArea, nameOf, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import type { Limits } from '../compute/limits.js';
import {
  adviceOnCount,
  countSeconds,
  jobSeconds,
  planCount,
  planCountAtMost,
} from '../compute/plans/counts.js';
import { limitExceeded, roughTime } from '../compute/refusals.js';
import { runOnPool, type Compute } from '../compute/run/on-pool.js';
import { admit, localWork, runWithinLimits, type Work } from '../compute/run/work.js';
import { DisarrayError, UNEXPECTED } from '../errors.js';
import type { Store } from '../store/store.js';
import { openCheckpoint } from './checkpoint.js';
import { SharedWork } from './shared-work.js';
import type { Triangle } from './triangle.js';

/** Storing a count takes far less than this, unless another process has the database locked. */
const SAVING_MILLISECONDS = 250;

/** A count that has been computed, and is on its way to the store. */
interface Unsaved {
  readonly value: bigint;
  /** Resolves to null once the count is stored, or to the reason why it could not be. */
  readonly saving: Promise<string | null>;
}

/** Someone who wants to hear the progress of a count, whoever started it. */
interface Follower {
  readonly name: string;
  readonly onProgress: (fraction: number) => void;
}

/** Refuses a count that would take too long even as a job. */
export function requireJobSize(limits: Limits, set: AreaSet): void {
  const seconds = jobSeconds(set);
  if (seconds <= limits.countSeconds) return;
  const excess = `The exact count ${nameOf(set)} would take ${roughTime(seconds)} on one core`;
  throw limitExceeded(limits, 'countSeconds', excess, { advice: adviceOnCount(limits, set) });
}

/**
 * The size of any set. It is read from its row if that row is stored, or is low enough to be stored
 * on demand. Otherwise it is a single count, which is computed without its row and stored alone.
 */
export class Counts {
  private readonly computing = new SharedWork<bigint>();
  /** By the set's name. */
  private readonly unsaved = new Map<string, Unsaved>();
  private readonly followers = new Set<Follower>();

  constructor(
    private readonly triangles: Record<Kind, Triangle>,
    private readonly store: Store,
    private readonly compute: Compute,
    private readonly log: Logger,
  ) {}

  /** The size of a set, for a query. A single count is priced later, by `secondsFor`. */
  of(set: AreaSet): Work<bigint> {
    if (isEmpty(set)) return localWork(0, () => 0n);
    const storingRow = this.triangles[set.kind].workToStore(set.n);
    return { ...storingRow, count: set, run: (signal) => this.find(set, signal) };
  }

  /** How many members of length n have this area or less. The area may lie outside the row. */
  async atMost({ kind, n, area }: AreaSet): Promise<Work<bigint>> {
    if (area < 0) return localWork(0, () => 0n);
    const set = { kind, n, area: Math.min(Math.floor(area), maxArea(n)) };
    if (await this.comesFromRow(set)) return this.triangles[kind].workToSum(n, set.area + 1);
    return admit(this.compute, planCountAtMost(set, this.compute.limits));
  }

  /**
   * The first step of a count that runs as a job. It gives the count if that needs no computing,
   * and undefined if `computeAsJob` should follow. It refuses a count that is too slow even for a
   * job.
   */
  async lookUpForJob(set: AreaSet, signal: AbortSignal): Promise<bigint | undefined> {
    if (isEmpty(set)) return 0n;
    const triangle = this.triangles[set.kind];
    if (await triangle.has(set.n)) return triangle.stored.readEntry(set.n, set.area, signal);
    const stored = await this.store.readCount(set);
    if (typeof stored === 'bigint') return stored;
    requireJobSize(this.compute.limits, set);
    return undefined;
  }

  /** Computes and stores a count, however long that takes. `error` says why it was not stored. */
  async computeAsJob(
    set: AreaSet,
    signal: AbortSignal,
    onProgress: (fraction: number) => void,
  ): Promise<{ count: bigint; error: string | null }> {
    const { workers, timeoutSeconds } = this.compute.limits;
    const name = nameOf(set);
    // A job shares its work with queries for the same count, unless those would be refused.
    const isTooSlowForQuery = countSeconds(set, workers) > timeoutSeconds;
    const key = isTooSlowForQuery ? `long ${name}` : name;

    const follower = { name, onProgress };
    this.followers.add(follower);
    const count = await this.computing
      .join(key, signal, (shared) => this.readOrCompute(set, shared, runOnPool))
      .finally(() => this.followers.delete(follower));
    const error = await this.unsaved.get(name)?.saving;
    return { count, error: error ?? null };
  }

  /** Waits until the counts that have been answered are stored, but not for a locked database. */
  async whenSaved(): Promise<void> {
    if (this.unsaved.size === 0) return;
    const saving = Promise.all([...this.unsaved.values()].map((count) => count.saving));
    await Promise.race([saving, setTimeout(SAVING_MILLISECONDS, null, { ref: false })]);
  }

  /**
   * The estimated time of the single counts among these sets. It stops adding once the total
   * exceeds `budget`, which is in seconds. It first assumes that no count is stored, and queries
   * the store only if that total is over the budget.
   */
  async secondsFor(sets: readonly AreaSet[], budget: number): Promise<number> {
    const prices = new Map<AreaSet, number>();
    const totalWithout = (stored: ReadonlySet<string>): number => {
      let seconds = 0;
      for (const set of sets) {
        if (seconds > budget) break;
        if (this.triangles[set.kind].isWithinReach(set.n) || stored.has(nameOf(set))) continue;
        const price = prices.get(set) ?? countSeconds(set, this.compute.limits.workers);
        prices.set(set, price);
        seconds += price;
      }
      return seconds;
    };

    const ifNoneIsStored = totalWithout(new Set());
    if (ifNoneIsStored <= budget) return ifNoneIsStored;
    return totalWithout(await this.namesOfKnownCounts(sets));
  }

  /**
   * The names of the single counts in these sets' rows that are stored or being stored. It also
   * refreshes each triangle's last stored row, on which `isWithinReach` depends.
   */
  private async namesOfKnownCounts(sets: readonly AreaSet[]): Promise<Set<string>> {
    const rows = sets.map(({ n }) => n);
    // These are listed first, because one of them may reach the store while the store is read.
    const unsaved = [...this.unsaved.keys()];
    const [stored] = await Promise.all([
      this.store.storedCounts(Math.min(...rows), Math.max(...rows)),
      ...Object.values(this.triangles).map((triangle) => triangle.lastRow()),
    ]);
    return new Set([...unsaved, ...stored.map(nameOf)]);
  }

  private async comesFromRow({ kind, n }: AreaSet): Promise<boolean> {
    const triangle = this.triangles[kind];
    return triangle.isWithinReach(n) || (await triangle.has(n));
  }

  private async find(set: AreaSet, signal: AbortSignal): Promise<bigint> {
    if (await this.comesFromRow(set)) {
      const triangle = this.triangles[set.kind];
      await triangle.ensure(set.n, signal);
      return triangle.stored.readEntry(set.n, set.area, signal);
    }
    return this.computing.join(nameOf(set), signal, (shared) =>
      this.readOrCompute(set, shared, runWithinLimits),
    );
  }

  /** A single count. `run` decides whether the time limit applies to computing it. */
  private async readOrCompute(
    set: AreaSet,
    signal: AbortSignal,
    run: typeof runOnPool,
  ): Promise<bigint> {
    const { store, compute, log } = this;
    const name = nameOf(set);
    const stored = this.unsaved.get(name)?.value ?? (await store.readCount(set));
    if (typeof stored === 'bigint') return stored;
    if (stored === 'damaged') log.warn(`The stored ${name} is damaged. Computing it again.`);

    const { workers } = compute.limits;
    const onProgress = (fraction: number): void => this.reportProgress(name, fraction);
    const checkpoint = await openCheckpoint(set, { store, workers, log, onProgress });
    const value = await run(compute, planCount(set, workers, checkpoint), signal);
    // The answer is right even if it cannot be stored, so a query does not wait for the write.
    this.unsaved.set(name, { value, saving: this.save(set, value) });
    return value;
  }

  private reportProgress(name: string, fraction: number): void {
    for (const follower of this.followers) {
      if (follower.name === name) follower.onProgress(fraction);
    }
  }

  private async save(set: AreaSet, value: bigint): Promise<string | null> {
    const name = nameOf(set);
    try {
      await this.store.writeCount(set, value);
      this.unsaved.delete(name);
      return null;
    } catch (error) {
      this.log.error({ err: error }, `${name} was not stored. ${(error as Error).message}`);
      // The entry stays until the next event loop turn, so that a waiting job can read the failure.
      setImmediate(() => this.unsaved.delete(name));
      const reason = error instanceof DisarrayError ? error.message : UNEXPECTED;
      return `${name} was not stored. ${reason}`;
    }
  }
}
