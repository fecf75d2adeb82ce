import { checkFailed } from '../checks.js';
import { bitLength } from '../integers.js';
import { rowLength, type Kind } from '../weighting.js';
import { reconstructPacked, RESIDUE_BYTES } from './crt.js';
import type { Packed } from './packed.js';
import { bitsOf, primeCeiling, primesCovering } from './primes.js';
import { faultOfRow, probesFor, rowSumOf, type Probe } from './probe.js';
import { rowsRegion } from './region.js';
import { Sweep } from './sweep.js';

/** Row 600 of D takes 110 of the 120 primes that the CRT kernel can combine. */
export const MAX_ROW = 600;

function rowBits(kind: Kind, n: number): number {
  return bitLength(rowSumOf(kind, n));
}

/** The primes for a sweep to `toRow`, and how many of them each row from 0 on needs. */
export function planRows(kind: Kind, toRow: number): { primes: number[]; needed: number[] } {
  // The CRT wants a product of twice the largest entry.
  const ceiling = primeCeiling(kind, rowsRegion(toRow).height);
  const primes = primesCovering(rowBits(kind, toRow) + 1, ceiling);
  const needed: number[] = [];
  for (let [n, count, covered] = [0, 0, 0]; n <= toRow; n++) {
    for (const bits = rowBits(kind, n) + 1; covered <= bits;) covered += bitsOf(primes[count++]);
    needed.push(count);
  }
  return { primes, needed };
}

/** Rows fromRow..toRow modulo one prime. */
export function sweepRows(kind: Kind, prime: number, fromRow: number, toRow: number): Uint8Array[] {
  const sweep = new Sweep(kind, rowsRegion(toRow), { scratchCells: rowLength(toRow) });
  const { kernel, scratch } = sweep;
  const rows: Uint8Array[] = [];
  sweep.run(prime, (k) => {
    if (k < fromRow) return;
    kernel.narrow(sweep.address(k, 0, 0), rowLength(k), scratch);
    rows.push(new Uint8Array(kernel.memory.buffer, scratch, RESIDUE_BYTES * rowLength(k)).slice());
  });
  return rows;
}

/** Row n from its residues, checked against its sum and at a random point. */
export function reconstructRow(
  kind: Kind,
  n: number,
  primes: readonly number[],
  residues: readonly Uint8Array[],
  probe: Probe,
): Packed {
  const row = reconstructPacked(primes, residues, Math.ceil(rowBits(kind, n) / 24));
  const fault = faultOfRow(kind, n, row, probe);
  if (fault) throw checkFailed(`Row ${n} of ${kind} has ${fault}`);
  return row;
}

/** Row n alone, on this thread. */
export function computeRow(kind: Kind, n: number): Packed {
  const { primes } = planRows(kind, n);
  const residues = primes.flatMap((prime) => sweepRows(kind, prime, n, n));
  return reconstructRow(kind, n, primes, residues, probesFor(kind, n)[n]);
}
