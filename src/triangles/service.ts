import type { Logger } from 'pino';
import { kinds, type Kind } from '../combinatorics/weighting.js';
import type { Limits } from '../compute/limits.js';
import { Pool } from '../compute/pool.js';
import type { Compute } from '../compute/work.js';
import { Store } from '../store/store.js';
import { Counts } from './counts.js';
import { Jobs } from './jobs.js';
import { Triangle } from './triangle.js';

/** The store and the workers together: all that the server and the command line stand on. */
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
    this.triangles = {
      DISPLACEMENT: new Triangle('DISPLACEMENT', store, this, log),
      MOTZKIN_AREA: new Triangle('MOTZKIN_AREA', store, this, log),
    };
    this.counts = new Counts(this.triangles, store, this, log);
    this.jobs = new Jobs(this.counts, limits, log);
  }

  static async open(file: string, limits: Limits, log: Logger): Promise<Service> {
    const service = new Service(await Store.open(file, limits.databaseMegabytes), limits, log);
    // These also make Prisma load its query compiler, which no request should have to wait for.
    await Promise.all(kinds.map((kind) => service.triangles[kind].lastRow()));
    if (service.store.isReadOnly) {
      log.warn(
        `${file}: The database is read-only. What it holds can be read, but no row is added.`,
      );
    }
    return service;
  }

  /** For a server, so that its first count waits for no thread to start and no query to be compiled. */
  async warmUp(): Promise<void> {
    const reading = this.store.readCount({ kind: 'DISPLACEMENT', n: 0, area: 0 });
    await Promise.all([this.pool.warmUp(), reading.catch(() => undefined)]);
  }

  async close(): Promise<void> {
    await this.jobs.close();
    await this.pool.close();
    await this.store.close();
  }
}
