import { unpack } from '../combinatorics/counting/packed.js';
import { isEmpty, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import type { Limits } from '../compute/limits.js';
import { Pool } from '../compute/pool.js';
import type { Compute } from '../compute/work.js';
import { Store } from '../store/store.js';
import { Triangle } from './triangle.js';

/** The store and the workers together: all that the server and the command line stand on. */
export class Service implements Compute {
  readonly pool: Pool;
  readonly triangles: Record<Kind, Triangle>;

  private constructor(
    readonly store: Store,
    readonly limits: Limits,
  ) {
    this.pool = new Pool(limits);
    this.triangles = {
      DISPLACEMENT: new Triangle('DISPLACEMENT', store, this),
      MOTZKIN_AREA: new Triangle('MOTZKIN_AREA', store, this),
    };
  }

  static async open(file: string, limits: Limits): Promise<Service> {
    return new Service(await Store.open(file, limits.databaseMegabytes), limits);
  }

  async count(set: AreaSet, signal: AbortSignal): Promise<bigint> {
    if (isEmpty(set)) return 0n;
    const triangle = this.triangles[set.kind];
    await triangle.ensure(set.n, signal);
    return unpack(await triangle.readEntries(set.n, set.area, set.area + 1))[0];
  }

  async close(): Promise<void> {
    await this.pool.close();
    await this.store.close();
  }
}
