// One sweep for each prime, spread over the workers, and their residues joined.
import type { Entries } from '../combinatorics/counting/entry.js';
import type { SweepCost } from './entry-costs.js';
import { inBatches, type Compute } from './work.js';

/** Where a single count keeps its residues, so that it can go on after it was stopped. */
export interface Ledger {
  /** By prime. */
  readonly known: ReadonlyMap<number, number>;
  keep(prime: number, residue: number): void;
  /** A check has failed, so any of them may be wrong. */
  forget(): void | Promise<void>;
  onProgress?(share: number): void;
}

/** The same ledger for a second try, which trusts nothing that the first has found. */
export function afresh(ledger: Ledger): Ledger {
  return {
    known: new Map(),
    keep: ledger.keep.bind(ledger),
    forget: ledger.forget.bind(ledger),
    onProgress: ledger.onProgress?.bind(ledger),
  };
}

export async function sweepInPool(
  { pool, limits }: Compute,
  { kind, spans, sweep, primeSeconds, moduliSeconds }: Entries & SweepCost,
  signal: AbortSignal,
  ledger?: Ledger,
): Promise<bigint[]> {
  const entries = { kind, spans, sweep };
  const moduli = { signal, seconds: moduliSeconds };
  const primes = await pool.run('entryPrimes', [entries], moduli);
  const residues = new Map(
    [...(ledger?.known ?? [])].map(([prime, residue]) => [prime, [residue]]),
  );
  const missing = primes.filter((prime) => !residues.has(prime));
  const report = (): void =>
    ledger?.onProgress?.(primes.filter((prime) => residues.has(prime)).length / primes.length);
  report();
  await inBatches(limits.workers, {
    items: missing.length,
    itemSeconds: primeSeconds,
    setUpSeconds: 0,
    async run(from, to, options) {
      const batch = await pool.run('entryResidues', [entries, missing.slice(from, to)], options);
      batch.forEach((values, i) => {
        residues.set(missing[from + i], values);
        ledger?.keep(missing[from + i], values[0]);
      });
      report();
      return [];
    },
  }).run(signal);
  return pool.run(
    'reconstructEntry',
    [entries, primes, primes.map((prime) => residues.get(prime) as number[])],
    moduli,
  );
}
