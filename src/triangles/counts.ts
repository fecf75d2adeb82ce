import { unpack } from '../combinatorics/counting/packed.js';
import { isEmpty, nameOf, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { computeEntry } from '../compute/entries.js';
import type { Compute } from '../compute/work.js';
import type { Store } from '../store/store.js';
import { SharedWork } from './shared-work.js';
import type { Triangle } from './triangle.js';

/** The size of any set: from its row if that is stored or near, and otherwise on its own. */
export class Counts {
  private readonly single = new SharedWork<bigint>();

  constructor(
    private readonly triangles: Record<Kind, Triangle>,
    private readonly store: Store,
    private readonly compute: Compute,
  ) {}

  async get(set: AreaSet, signal: AbortSignal): Promise<bigint> {
    if (isEmpty(set)) return 0n;
    const { kind, n, area } = set;
    const triangle = this.triangles[kind];
    if (n > this.compute.limits.onDemandRow && !(await triangle.has(n))) {
      return this.single.join(nameOf(set), signal, (shared) => this.readOrCompute(set, shared));
    }
    await triangle.ensure(n, signal);
    return unpack(await triangle.readEntries(n, area, area + 1))[0];
  }

  private async readOrCompute(set: AreaSet, signal: AbortSignal): Promise<bigint> {
    const stored = await this.store.readCount(set);
    if (typeof stored === 'bigint') return stored;
    const value = await computeEntry(this.compute, set, signal);
    await this.store.writeCount(set, value);
    return value;
  }
}
