// Whole rows of a triangle, in three stages that can run on different threads: choose the primes,
// run the recurrence modulo each prime (a "sweep"), and join each row's residues by the Chinese
// remainder theorem (CRT).
//
// D is the triangle that counts permutations by half their total displacement, and M the one that
// counts Motzkin paths by area. The "CRT kernel" is the WebAssembly code that joins the residues
// (crt.ts).
import { checkFailed } from '../checks.js';
import { bitLength } from '../integers.js';
import { countsEmptyPath } from '../step-weights.js';
import { rowLength, weightings, type Kind } from '../weighting.js';
import { LIMB_BYTES, reconstructPacked, RESIDUE_BYTES } from './crt.js';
import type { Packed } from './packed.js';
import { bitsOf, primeCeiling, primesCovering } from './primes.js';
import { faultOfRow, probesFor, rowSumOf, type Probe } from './probe.js';
import { rowsRegion } from './region.js';
import { Sweep } from './sweep.js';

/** Row 600 of D takes 110 of the 120 primes that the CRT kernel can combine. */
export const MAX_ROW = 600;

export interface RowPrimes {
  readonly primes: number[];
  /** Row n needs only the first needed[n] of the primes. */
  readonly needed: number[];
}

/** No entry of row n has more bits than this, as none exceeds the row's sum. */
function entryBits(kind: Kind, n: number): number {
  // A row of zeros still takes some room.
  return Math.max(1, bitLength(rowSumOf(kind, n)));
}

/**
 * The bits that the primes for row n must cover. The CRT kernel needs their product to exceed twice
 * the largest entry, which takes one more bit.
 */
function bitsToCover(kind: Kind, n: number): number {
  return entryBits(kind, n) + 1;
}

/** Chooses the primes for rows 0..toRow. */
export function primesForRows(kind: Kind, toRow: number): RowPrimes {
  const ceiling = primeCeiling(kind, rowsRegion(toRow).height);
  const primes = primesCovering(bitsToCover(kind, toRow), ceiling);
  const needed: number[] = [];
  let count = 0;
  let covered = 0;
  for (let n = 0; n <= toRow; n++) {
    const bits = bitsToCover(kind, n);
    while (covered <= bits) {
      covered += bitsOf(primes[count]);
      count++;
    }
    needed.push(count);
  }
  return { primes, needed };
}

/** Rows fromRow..toRow modulo one prime, with each residue packed into `RESIDUE_BYTES`. */
export function sweepRows(kind: Kind, prime: number, fromRow: number, toRow: number): Uint8Array[] {
  const sweep = new Sweep(rowsRegion(toRow), { scratchCells: rowLength(toRow) });
  const { kernel, scratchAt } = sweep;
  const rows: Uint8Array[] = [];
  const weights = weightings[kind];
  sweep.run(weights, prime, (n) => {
    if (n < fromRow) return;
    if (n === 0 && !countsEmptyPath(weights)) {
      rows.push(new Uint8Array(RESIDUE_BYTES));
      return;
    }
    kernel.packResidues(sweep.address(n, 0, 0), rowLength(n), scratchAt);
    const packed = new Uint8Array(kernel.memory.buffer, scratchAt, RESIDUE_BYTES * rowLength(n));
    rows.push(packed.slice());
  });
  return rows;
}

/**
 * Row n from its residues. Throws unless the row has the right sum and passes the random test of
 * probe.ts.
 */
export function reconstructRow(
  kind: Kind,
  n: number,
  primes: readonly number[],
  residues: readonly Uint8Array[],
  probe: Probe,
): Packed {
  const limbCount = Math.ceil(entryBits(kind, n) / (8 * LIMB_BYTES));
  const row = reconstructPacked(primes, residues, limbCount);
  const fault = faultOfRow(kind, n, row, probe);
  if (fault) throw checkFailed(`Row ${n} of ${kind} has ${fault}`);
  return row;
}

/** Computes and checks row n alone, with all three stages on this thread. */
export function computeRow(kind: Kind, n: number): Packed {
  const { primes } = primesForRows(kind, n);
  const residues = primes.map((prime) => sweepRows(kind, prime, n, n)[0]);
  return reconstructRow(kind, n, primes, residues, probesFor(kind, n)[n]);
}
