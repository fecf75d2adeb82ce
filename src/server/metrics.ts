// The figures at /metrics, in Prometheus's format. docs/operations.md lists them. Every label takes
// its values from a fixed set, so no user's text can reach one.
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { kinds } from '../combinatorics/weighting.js';
import { jobStates } from '../triangles/jobs.js';
import type { Service } from '../triangles/service.js';

const PREFIX = 'disarray_';

/** From a stored count to the default time limit. */
const DURATION_BUCKETS = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 60];

const testedStates = ['WRITABLE', 'READ_ONLY', 'FULL', 'CORRUPT', 'UNREADABLE'] as const;

/** What a test of the database's file can find. */
export type TestedState = (typeof testedStates)[number];

let processRegistry: Registry | undefined;

/** The process's own figures. Their timers cannot be stopped, so all its servers share them. */
function processMetrics(): Registry {
  if (!processRegistry) {
    processRegistry = new Registry();
    collectDefaultMetrics({ prefix: PREFIX, register: processRegistry });
  }
  return processRegistry;
}

/** The metrics of one server. */
export class Metrics {
  readonly operations: Counter<'type' | 'outcome'>;
  readonly durations: Histogram<'type'>;
  readonly refusals: Counter<'reason'>;
  readonly subscriptions: Gauge;
  private readonly registry = new Registry();
  private readonly process = processMetrics();
  private databaseState?: TestedState;

  constructor(
    service: Service,
    private readonly testDatabase: () => Promise<TestedState>,
  ) {
    const registers = [this.registry];
    this.operations = new Counter({
      name: `${PREFIX}operations_total`,
      help: 'GraphQL operations that have ended, by their outcome.',
      labelNames: ['type', 'outcome'],
      registers,
    });
    this.durations = new Histogram({
      name: `${PREFIX}operation_duration_seconds`,
      help: 'How long operations took, other than subscriptions.',
      labelNames: ['type'],
      buckets: DURATION_BUCKETS,
      registers,
    });
    this.refusals = new Counter({
      name: `${PREFIX}refusals_total`,
      help: 'Connections and requests that were turned away.',
      labelNames: ['reason'],
      registers,
    });
    this.subscriptions = new Gauge({
      name: `${PREFIX}subscriptions`,
      help: 'Subscriptions that are open.',
      registers,
    });
    this.addServiceGauges(service);
  }

  get contentType(): string {
    return this.registry.contentType;
  }

  async text(): Promise<string> {
    this.databaseState = await this.testDatabase();
    return [await this.registry.metrics(), await this.process.metrics()].join('\n');
  }

  private addServiceGauges({ pool, jobs, store, triangles }: Service): void {
    this.addGauge(
      'queue_length',
      'Operations that run on the workers, or wait for them.',
      () => pool.queueLength,
    );
    this.addGauge('busy_threads', 'Worker threads that are at work.', () => pool.busy);
    this.addGauge('database_bytes', 'The size of the database on the disk.', () =>
      store.condition.bytesOnDisk(),
    );
    this.addGauges(
      'jobs',
      'Jobs that wait, run or have lately ended.',
      'state',
      jobStates,
      (state) => jobs.all().filter((job) => job.state === state).length,
    );
    this.addGauges(
      'database_state',
      'It is 1 for the state of the database.',
      'state',
      testedStates,
      (state) => (this.databaseState === state ? 1 : 0),
    );
    this.addGauges(
      'stored_rows',
      'Rows that are stored.',
      'kind',
      kinds,
      async (kind) => (await triangles[kind].lastRow()) + 1,
    );
  }

  private addGauge(name: string, help: string, read: () => number | Promise<number>): void {
    new Gauge({
      name: PREFIX + name,
      help,
      registers: [this.registry],
      async collect() {
        this.set(await read());
      },
    });
  }

  /** Adds a gauge that has a figure for each value of one label. */
  private addGauges<Value extends string>(
    name: string,
    help: string,
    label: string,
    values: readonly Value[],
    read: (value: Value) => number | Promise<number>,
  ): void {
    new Gauge({
      name: PREFIX + name,
      help,
      labelNames: [label],
      registers: [this.registry],
      async collect() {
        for (const value of values) {
          // A corrupt database must not take the other figures with it.
          const figure = await Promise.resolve(read(value)).catch(() => NaN);
          this.set({ [label]: value }, figure);
        }
      },
    });
  }
}
