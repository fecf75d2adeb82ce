import type { Logger } from 'pino';
import { kinds, type Kind } from '../combinatorics/weighting.js';
import type { Limits } from '../compute/limits.js';
import { Pool } from '../compute/pool/pool.js';
import type { Compute } from '../compute/run/on-pool.js';
import type { OpenMode } from '../store/open.js';
import { Store } from '../store/store.js';
import { Counts } from './counts.js';
import { Jobs } from './jobs.js';
import { Triangle } from './triangle.js';

/** The store and the workers together. The server and the commands do all their work through it. */
export class Service implements Compute {
  readonly pool: Pool;
  readonly triangles: Record<Kind, Triangle>;
  readonly counts: Counts;
  readonly jobs: Jobs;

  private constructor(
    readonly store: Store,
    readonly limits: Limits,
    readonly log: Logger,
  ) {
    this.pool = new Pool(limits);
    const triangles = kinds.map((kind) => [kind, new Triangle(kind, store, this, log)]);
    this.triangles = Object.fromEntries(triangles) as Record<Kind, Triangle>;
    this.counts = new Counts(this.triangles, store, this, log);
    this.jobs = new Jobs(this.counts, limits, log);
  }

  /** Opens the database. By default it is created or migrated if it has to be. */
  static async open(file: string, limits: Limits, log: Logger, mode?: OpenMode): Promise<Service> {
    const store = await Store.open(file, limits.databaseMegabytes, mode);
    const service = new Service(store, limits, log);
    // This first query also loads Prisma's query compiler, for which no request should wait.
    try {
      await Promise.all(kinds.map((kind) => service.triangles[kind].lastRow()));
    } catch (error) {
      await service.close();
      throw error;
    }
    if (store.isReadOnly && mode !== 'inspect') {
      log.warn(
        `${file}: The database is read-only. What it holds can be read, but no row is added.`,
      );
    }
    return service;
  }

  /** Starts the threads and compiles a query, so that a server's first count waits for neither. */
  async warmUp(): Promise<void> {
    const reading = this.store.readCount({ kind: 'DISPLACEMENT', n: 0, area: 0 });
    await Promise.all([this.pool.warmUp(), reading.catch(() => undefined)]);
  }

  /** Cancels the jobs, ends the threads and closes the database. */
  async close(): Promise<void> {
    await this.jobs.close();
    await this.pool.close();
    await this.store.close();
  }
}
