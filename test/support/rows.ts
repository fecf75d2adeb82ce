import { unpack } from '../../src/combinatorics/counting/packed.js';
import { probesFor } from '../../src/combinatorics/counting/probe.js';
import { primesForRows, reconstructRow, sweepRows } from '../../src/combinatorics/counting/rows.js';

/** Rows fromRow..toRow by the modular sweep, on this thread. */
export function packedRows(kind, toRow, fromRow = 0) {
  const { primes, needed } = primesForRows(kind, toRow);
  const residues = primes.map((prime) => sweepRows(kind, prime, fromRow, toRow));
  const probes = probesFor(kind, toRow);
  return needed.slice(fromRow).map((count, i) =>
    reconstructRow(
      kind,
      fromRow + i,
      primes.slice(0, count),
      residues.slice(0, count).map((rows) => rows[i]),
      probes[fromRow + i],
    ),
  );
}

export const sweptRows = (kind, toRow, fromRow = 0) => packedRows(kind, toRow, fromRow).map(unpack);
export const sweptRow = (kind, n) => sweptRows(kind, n, n)[0];
