// The limits that an operator can set, each with its default and its allowed range.
import { MAX_ROW } from '../combinatorics/counting/rows.js';
import { MAX_MEMBER_LENGTH } from '../combinatorics/objects/member.js';
import { requireInteger } from '../errors.js';

interface Setting {
  /** The default. */
  readonly initial: number;
  readonly min: number;
  readonly max: number;
  /** What the limit bounds, as `--help` says it. */
  readonly about: string;
}

/** Node's timers hold at most 2³¹ milliseconds, or about 2.1 million seconds. */
const MAX_SECONDS = 2e6;

/** Each worker keeps tables of its own, so the default is capped to bound the memory. */
const MAX_DEFAULT_WORKERS = 8;

/** `getBuiltinModule` hides `node:os` from bundlers, since the library also runs in browsers. */
const cores = globalThis.process?.getBuiltinModule?.('node:os').availableParallelism() ?? 1;

export const limitSettings = {
  onDemandRow: {
    initial: 150,
    min: 0,
    max: MAX_ROW,
    about: 'highest row that a query computes and stores',
  },
  storedRow: {
    initial: 300,
    min: 0,
    max: MAX_ROW,
    about: 'highest row that can be stored, even on request',
  },
  objectLength: {
    initial: 50_000,
    min: 1,
    max: MAX_MEMBER_LENGTH,
    about: 'longest permutation, path, list or line',
  },
  pageSize: { initial: 1000, min: 1, max: 1e6, about: 'largest page' },
  sampleSize: { initial: 10_000, min: 1, max: 1e7, about: 'largest sample' },
  timeoutSeconds: { initial: 60, min: 1, max: MAX_SECONDS, about: 'time limit of one operation' },
  countSeconds: {
    initial: 1800,
    min: 1,
    max: MAX_SECONDS,
    about: 'longest estimated time, on one core, of a count that runs as a job',
  },
  requestMegabytes: {
    initial: 4,
    min: 1,
    max: 256,
    about: 'largest request body or WebSocket message',
  },
  responseMegabytes: {
    initial: 32,
    min: 1,
    max: 256,
    about: 'largest response, as estimated beforehand',
  },
  fileMegabytes: {
    initial: 64,
    min: 1,
    max: 500,
    about: 'largest file of rankings, before or after unzipping',
  },
  depth: { initial: 20, min: 1, max: 100, about: 'deepest nesting of fields' },
  selections: {
    initial: 10_000,
    min: 1,
    max: 1e6,
    about: 'most fields in a document, after expanding its fragments',
  },
  tokens: { initial: 120_000, min: 1000, max: 1e8, about: 'most tokens in a document' },
  tableMegabytes: {
    initial: 256,
    min: 1,
    max: 2048,
    about: "memory for each worker's tables, and separately for an operation's samples",
  },
  growthMegabytes: {
    initial: 340,
    min: 1,
    max: 1e6,
    about: 'memory for partial results while rows are computed',
  },
  workers: {
    initial: Math.min(MAX_DEFAULT_WORKERS, cores),
    min: 1,
    max: 256,
    about: 'threads for long computations',
  },
  queueLength: {
    initial: 256,
    min: 1,
    max: 1e6,
    about: 'most operations that may be running on the workers or waiting for them',
  },
  jobs: {
    initial: 100,
    min: 1,
    max: 1e6,
    about: 'most jobs that may wait, and also most ended jobs that are remembered',
  },
  subscriptions: {
    initial: 1000,
    min: 1,
    max: 1e6,
    about: 'operations that may be open over WebSocket',
  },
  connections: { initial: 2000, min: 1, max: 1e6, about: 'connections that may be open' },
  databaseMegabytes: {
    initial: 100_000,
    min: 1,
    max: 1e7,
    about: 'size to which the database may grow',
  },
} satisfies Record<string, Setting>;

export type LimitName = keyof typeof limitSettings;
export type Limits = Readonly<Record<LimitName, number>>;
export const limitNames = Object.keys(limitSettings) as LimitName[];

/** The environment variable that sets a limit, such as DISARRAY_PAGE_SIZE for pageSize. */
export function variableOf(name: LimitName): string {
  return `DISARRAY_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

/** Fills in the default of each limit that is not given, and refuses a value out of its range. */
export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = {} as Record<LimitName, number>;
  for (const name of limitNames) {
    const { initial, min, max } = limitSettings[name];
    limits[name] = given[name] ?? initial;
    requireInteger(name, limits[name], min, max);
  }
  // A query may not store a row that growth would refuse.
  limits.onDemandRow = Math.min(limits.onDemandRow, limits.storedRow);
  return limits;
}
