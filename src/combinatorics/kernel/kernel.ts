import { DisarrayError } from '../../errors.js';
import { kernelBase64 } from './generated/kernel-base64.js';

/** The exports of assembly/, which documents them. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  sweepPaths(first: number, end: number, reducedFrom: number, prime: number): void;
  sweepPermutations(first: number, end: number, prime: number): void;
  modPow(base: number, exponent: number, modulus: number): number;
  evaluate(
    bytes: number,
    count: number,
    width: number,
    power: number,
    point: number,
    prime: number,
    powers: number,
    totals: number,
  ): number;
  stepWalkers(
    arrivals: number,
    lowest: number,
    width: number,
    heights: number,
    areas: number,
    count: number,
    rises: number,
    state: number,
  ): void;
  spanOf(heights: number, count: number, span: number): void;
  narrow(source: number, count: number, target: number): void;
  convolve(forward: number, backward: number, count: number, prime: number): number;
  reconstruct(
    residues: number,
    count: number,
    basis: number,
    primeCount: number,
    limbs: number,
    digits: number,
    output: number,
    width: number,
  ): void;
}

const PAGE_BYTES = 65536;
const MAX_BYTES = 2 ** 31;
/** A memory cannot shrink, so an instance that has grown past this is kept only until it is collected. */
const RETAINED_BYTES = 2 ** 27;

const compiled = new WebAssembly.Module(
  Uint8Array.from(atob(kernelBase64), (character) => character.charCodeAt(0)),
);
let retained: Kernel | undefined;
let latest: WeakRef<Kernel> | undefined;

/** A kernel with this much memory, of any content. It is the caller's until the next call. */
export function kernelWith(bytes: number): Kernel {
  if (bytes > MAX_BYTES) {
    throw new DisarrayError(
      'LIMIT_EXCEEDED',
      `This needs ${Math.ceil(bytes / 2 ** 20)} MB in one piece, and the kernel can address ${MAX_BYTES / 2 ** 20} MB.`,
    );
  }
  const kernel =
    retained ??
    latest?.deref() ??
    (new WebAssembly.Instance(compiled).exports as unknown as Kernel);
  const missing = bytes - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));
  latest = new WeakRef(kernel);
  retained = kernel.memory.buffer.byteLength <= RETAINED_BYTES ? kernel : undefined;
  return kernel;
}
