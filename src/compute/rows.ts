import { reportFailedCheck } from '../combinatorics/checks.js';
import { RESIDUE_BYTES } from '../combinatorics/counting/crt.js';
import type { NumberedRow, Packed } from '../combinatorics/counting/packed.js';
import { planRows } from '../combinatorics/counting/rows.js';
import { range } from '../combinatorics/integers.js';
import { countBits, maxArea, rowLength, type Kind } from '../combinatorics/weighting.js';
import { rowsSweepSeconds } from './entry-costs.js';
import { ROUND_TRIP, type Compute } from './work.js';

export interface RowRequest {
  readonly kind: Kind;
  readonly fromRow: number;
  readonly toRow: number;
  readonly signal: AbortSignal;
  /** Hears the share of the work that is done. A row is done when its consumer asks for the next. */
  readonly onProgress?: (share: number) => void;
}

/** One prime's residues of the rows first..last. */
interface Pass {
  readonly prime: number;
  readonly first: number;
  readonly last: number;
  readonly bytes: number;
}

/** Sweeps take about this share of the time that it takes to compute and store rows. */
const SWEEP_SHARE = 0.6;
/** Finished rows wait for their consumer up to this many bytes, and this many for each worker. */
const AHEAD = { bytes: 16 * 2 ** 20, rows: 8 };

/**
 * The sweeps in order. Rows are split into runs whose residues fit a budget, and each run is swept
 * on its own. They are cut from the top, so that the short run is the one whose sweeps are cheap.
 * A low row needs only the first few primes, and is finished and freed while others are to come.
 */
export function planPasses(needed: readonly number[], fromRow: number, budget: number): Pass[] {
  const passes: Pass[] = [];
  for (let last = needed.length - 1; last >= fromRow;) {
    const run = range(0, needed[last]).map((prime) => ({ prime, first: last + 1, last, bytes: 0 }));
    let n = last;
    for (; n >= fromRow; n--) {
      const [own, bytes] = [run.slice(0, needed[n]), RESIDUE_BYTES * rowLength(n)];
      // When a prime arrives, its rows hold that prime and all before it.
      if (n < last && own.some((pass) => (pass.prime + 1) * (pass.bytes + bytes) > budget)) break;
      for (const pass of own) [pass.first, pass.bytes] = [n, pass.bytes + bytes];
    }
    passes.unshift(...run);
    last = n;
  }
  return passes;
}

/** Rows fromRow..toRow, exact, checked and in order. From a row that fails its check, it starts once more. */
export async function* computeRows(
  compute: Compute,
  request: RowRequest,
): AsyncGenerator<NumberedRow> {
  let [fromRow, failedRow, reached] = [request.fromRow, -1, 0];
  const onProgress = (share: number): void =>
    request.onProgress?.((reached = Math.max(reached, share)));
  while (fromRow <= request.toRow) {
    try {
      for await (const row of rowsOf(compute, { ...request, fromRow, onProgress }))
        yield { n: fromRow++, row };
    } catch (error) {
      if (failedRow === fromRow) throw error;
      reportFailedCheck(error, compute.log);
      failedRow = fromRow;
    }
  }
}

async function* rowsOf(
  { pool, limits }: Compute,
  { kind, fromRow, toRow, signal, onProgress }: Required<RowRequest>,
): AsyncGenerator<Packed> {
  const probing = { signal, seconds: ROUND_TRIP + toRow ** 2 * 1e-7, bulk: true };
  const probes = awaitedLater(pool.run('probesFor', [kind, toRow], probing));
  const { primes, needed } = planRows(kind, toRow);
  const budget = limits.growthMegabytes * 2 ** 20;
  const passes = planPasses(needed, fromRow, budget);
  const rowBytes = (n: number): number => RESIDUE_BYTES * rowLength(n) * needed[n];
  const allBytes = passes.reduce((sum, { bytes }) => sum + bytes, 0);
  const allCells = passes.reduce((sum, { last }) => sum + (last + 1) ** 4, 0);
  let progress = 0;
  const advance = (share: number): void => onProgress(Math.min(1, (progress += share)));

  // Only `residues` holds on to what a sweep returns, so that dropping a row there frees it.
  const residues = needed.map((): Uint8Array[] => []);
  const sweeps: Promise<void>[] = [];
  let [held, running, isOver] = [0, 0, false];
  async function sweep({ prime, first, last, bytes }: Pass): Promise<void> {
    [held, running] = [held + bytes, running + 1];
    const options = { signal, seconds: rowsSweepSeconds(last), bulk: true };
    const rows = await pool.run('sweepRows', [kind, primes[prime], first, last], options);
    rows.forEach((row, offset) => (residues[first + offset][prime] = row));
    running--;
    advance((SWEEP_SHARE * (last + 1) ** 4) / allCells);
    startSweeps();
  }
  /** Those that row n needs, and as many more as there are workers and memory for. */
  function startSweeps(n = -1): void {
    for (let pass; !isOver && (pass = passes.at(sweeps.length));) {
      if (pass.first > n && (running >= limits.workers || held + pass.bytes > budget)) return;
      sweeps.push(awaitedLater(sweep(pass)));
    }
  }

  async function reconstruct(n: number): Promise<Packed> {
    await Promise.all([
      probes,
      ...sweeps.filter((_, i) => passes[i].first <= n && n <= passes[i].last),
    ]);
    const options = { signal, seconds: reconstructionSeconds(kind, n), transfer: true, bulk: true };
    const row = await pool.run(
      'reconstructRow',
      [kind, n, primes.slice(0, needed[n]), residues[n].splice(0), (await probes)[n]],
      options,
    );
    held -= rowBytes(n);
    startSweeps();
    return row;
  }

  const ahead: Promise<Packed>[] = [];
  const hasRoom = (n: number): boolean =>
    ahead.length < AHEAD.rows * limits.workers &&
    ahead.length * rowBytes(n) < AHEAD.bytes * limits.workers;
  const isSwept = (n: number): boolean => (passes.at(sweeps.length)?.first ?? Infinity) > n;
  try {
    for (let n = fromRow, next = fromRow; n <= toRow; n++) {
      startSweeps(n);
      while (next <= toRow && hasRoom(next) && isSwept(next))
        ahead.push(awaitedLater(reconstruct(next++)));
      const row = await ahead.splice(0, 1)[0];
      signal.throwIfAborted();
      yield row;
      advance(((1 - SWEEP_SHARE) * rowBytes(n)) / allBytes);
    }
  } finally {
    isOver = true;
  }
}

/** Keeps a failure from counting as unhandled before its turn comes. */
function awaitedLater<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => undefined);
  return promise;
}

/** An upper bound on the bits of any entry of row n. */
function rowEntryBits(kind: Kind, n: number): number {
  return countBits({ kind, n, area: Math.floor(maxArea(n) / 2) });
}

function reconstructionSeconds(kind: Kind, n: number): number {
  return ROUND_TRIP + rowLength(n) * (rowEntryBits(kind, n) + 100) ** 2 * 1e-12;
}

/** Computing and storing the rows up to `toRow`. */
export function growthSeconds(kind: Kind, toRow: number, workers: number): number {
  const sweeps = rowsSweepSeconds(toRow) * Math.ceil(rowEntryBits(kind, toRow) / 43);
  const storing = (toRow + 1) * 7e-3 + (toRow ** 3 / 12) * rowEntryBits(kind, toRow) * 1e-9;
  return (sweeps + (toRow / 5) * reconstructionSeconds(kind, toRow)) / workers + storing;
}
