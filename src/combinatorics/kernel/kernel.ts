// Loads the WebAssembly kernel, which the build compiles from the AssemblyScript in assembly/. The
// kernel has the innermost loops and allocates nothing: each caller arranges the memory itself.
import { DisarrayError } from '../../errors.js';
import { kernelBase64 } from './generated/kernel-base64.js';

/**
 * The kernel's exports, each documented where assembly/ defines it. A parameter whose name ends in
 * `At` is an address: an offset in bytes into `memory`.
 */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };

  // assembly/sweep.ts
  sweepPaths(firstAt: number, endAt: number, reducedFrom: number, prime: number): void;
  sweepPermutations(firstAt: number, endAt: number, prime: number): void;
  sweepWeighted(
    firstAt: number,
    endAt: number,
    firstTableAt: number,
    laterTableAt: number,
    prime: number,
  ): void;

  // assembly/modular.ts
  modPow(base: number, exponent: number, modulus: number): number;
  convolve(forwardAt: number, backwardAt: number, count: number, prime: number): number;

  // assembly/crt.ts
  packResidues(cellsAt: number, count: number, outputAt: number): void;
  reconstruct(
    residuesAt: number,
    count: number,
    primesAt: number,
    primeCount: number,
    limbsAt: number,
    digitsAt: number,
    outputAt: number,
    width: number,
  ): void;

  // assembly/probe.ts
  accumulateEntries(
    entriesAt: number,
    count: number,
    width: number,
    power: number,
    point: number,
    prime: number,
    powersAt: number,
    totalsAt: number,
  ): number;

  // assembly/walkers.ts
  stepWalkers(
    arrivalsAt: number,
    lowest: number,
    heightCount: number,
    heightsAt: number,
    areasAt: number,
    count: number,
    risesAt: number,
    stateAt: number,
  ): void;
  findHeightRange(heightsAt: number, count: number, rangeAt: number): void;
}

/** The size of a double, which is the size of a cell in most of the kernel's arrays. */
export const CELL_BYTES = 8;

/** WebAssembly memory grows by pages of this size. */
const PAGE_BYTES = 65536;
/** The kernel does arithmetic on addresses as signed 32-bit integers. */
const MAX_BYTES = 2 ** 31;
/**
 * A memory cannot shrink, so an instance that has grown past this is left to the garbage collector.
 */
const MAX_RETAINED_BYTES = 2 ** 27;

const compiled = new WebAssembly.Module(
  Uint8Array.from(atob(kernelBase64), (character) => character.charCodeAt(0)),
);

/** The latest instance, if it is small enough to keep. */
let retained: Kernel | undefined;
/** The latest instance of any size, which can be used again until it is collected. */
let latest: WeakRef<Kernel> | undefined;

/**
 * A kernel with at least this much memory, whose content is arbitrary. All callers on a thread
 * share one instance, so the memory belongs to the caller only until the next call of `kernelWith`.
 */
export function kernelWith(bytes: number): Kernel {
  if (bytes > MAX_BYTES) {
    throw new DisarrayError(
      'LIMIT_EXCEEDED',
      `This needs ${Math.ceil(bytes / 2 ** 20)} MB in one piece, and the kernel can address ${MAX_BYTES / 2 ** 20} MB.`,
    );
  }
  const kernel = retained ?? latest?.deref() ?? newKernel();
  const missingBytes = bytes - kernel.memory.buffer.byteLength;
  if (missingBytes > 0) kernel.memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
  latest = new WeakRef(kernel);
  retained = kernel.memory.buffer.byteLength <= MAX_RETAINED_BYTES ? kernel : undefined;
  return kernel;
}

function newKernel(): Kernel {
  return new WebAssembly.Instance(compiled).exports as unknown as Kernel;
}
