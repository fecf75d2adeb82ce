import { MAX_ROW } from '../combinatorics/counting/rows.js';
import { MAX_MEMBER_LENGTH } from '../combinatorics/objects/member.js';
import { DisarrayError, requireInteger } from '../errors.js';
import { twoDigits } from '../text/figures.js';
import { flagOf } from '../text/flags.js';
import { inWords } from '../text/time-left.js';

interface Setting {
  readonly initial: number;
  readonly min: number;
  readonly max: number;
  readonly about: string;
}

function setting(initial: number, min: number, max: number, about: string): Setting {
  return { initial, min, max, about };
}

/** Loaded in a way that no bundler follows, since the library also runs in browsers. */
const cores = globalThis.process?.getBuiltinModule?.('node:os').availableParallelism() ?? 1;

export const limitSettings = {
  onDemandRow: setting(150, 0, MAX_ROW, 'highest row that a query computes and stores'),
  storedRow: setting(300, 0, MAX_ROW, 'highest row that growth accepts'),
  objectLength: setting(50_000, 1, MAX_MEMBER_LENGTH, 'longest permutation or path'),
  pageSize: setting(1000, 1, 1e6, 'largest page'),
  sampleSize: setting(10_000, 1, 1e7, 'largest sample'),
  timeoutSeconds: setting(60, 1, 2e6, 'time limit of one operation'),
  countSeconds: setting(1800, 1, 2e6, 'estimated time, on one core, of a count that runs as a job'),
  requestMegabytes: setting(4, 1, 256, 'largest request body or WebSocket message'),
  responseMegabytes: setting(32, 1, 256, 'largest response, as estimated beforehand'),
  fileMegabytes: setting(64, 1, 500, 'largest file of rankings, also once unzipped'),
  depth: setting(20, 1, 100, 'deepest nesting of fields'),
  selections: setting(10_000, 1, 1e6, 'fields in a document, with its fragments spread'),
  tokens: setting(120_000, 1000, 1e8, 'tokens in a document'),
  tableMegabytes: setting(
    256,
    1,
    2048,
    "memory for each worker's tables, and for an operation's samples",
  ),
  growthMegabytes: setting(340, 1, 1e6, 'memory for the residues of rows that are being computed'),
  workers: setting(Math.min(8, cores), 1, 256, 'threads for long computations'),
  queueLength: setting(256, 1, 1e6, 'operations that may use the workers at once'),
  jobs: setting(100, 1, 1e6, 'jobs that may wait, and ended jobs that are remembered'),
  subscriptions: setting(1000, 1, 1e6, 'operations that may be open over WebSocket'),
  connections: setting(2000, 1, 1e6, 'connections that may be open'),
  databaseMegabytes: setting(100_000, 1, 1e7, 'size to which the database may grow'),
};

export type LimitName = keyof typeof limitSettings;
export type Limits = Readonly<Record<LimitName, number>>;
export const limitNames = Object.keys(limitSettings) as LimitName[];

export function variableOf(name: LimitName): string {
  return `DISARRAY_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = {} as Record<LimitName, number>;
  for (const name of limitNames) {
    const { initial, min, max } = limitSettings[name];
    limits[name] = given[name] ?? initial;
    requireInteger(name, limits[name], min, max);
  }
  limits.onDemandRow = Math.min(limits.onDemandRow, limits.storedRow);
  return limits;
}

/** The words that name a limit, its value and the setting that changes it. */
export function describeLimit(limits: Limits, name: LimitName): string {
  return `the limit ${name} is ${limits[name]} (set by ${variableOf(name)} or ${flagOf(name)})`;
}

export function limitExceeded(
  limits: Limits,
  name: LimitName,
  fact: string,
  advice = '',
): DisarrayError {
  const message = `${fact}, but ${describeLimit(limits, name)}. ${advice}`;
  return new DisarrayError('LIMIT_EXCEEDED', message.trimEnd());
}

export function busy(limits: Limits, name: LimitName, fact: string): DisarrayError {
  return new DisarrayError('BUSY', `${fact}: ${describeLimit(limits, name)}. Try again shortly.`);
}

export function outOfTime(limits: Limits): DisarrayError {
  const message = `The operation ran out of time: ${describeLimit(limits, 'timeoutSeconds')}.`;
  return new DisarrayError('TIMEOUT', message);
}

export function requireWithin(
  limits: Limits,
  name: LimitName,
  argument: string,
  value: number,
): void {
  if (value <= limits[name]) return;
  const { max } = limitSettings[name];
  const beyond = value > max ? `It can be set no higher than ${max}.` : '';
  throw limitExceeded(limits, name, `${argument} is ${value}`, beyond);
}

/** An estimate as words, with no more digits than it deserves. */
export const roughly = (value: number): string => `about ${twoDigits(value)}`;

/** A long time has its seconds too, as long as a limit could be set that high. */
export function roughTime(seconds: number): string {
  const [words, plain] = [inWords(seconds), `${twoDigits(seconds)} s`];
  if (words.endsWith(' s')) return `about ${plain}`;
  return `about ${words}${seconds <= limitSettings.timeoutSeconds.max ? ` (${plain})` : ''}`;
}
