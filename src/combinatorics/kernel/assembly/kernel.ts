// The entry of the WebAssembly kernel. This folder is AssemblyScript, which only looks like
// TypeScript: its number types are those of WebAssembly, and `load` and `store` access raw memory.
//
// A name that ends in `At` is an address: an offset in bytes into the memory, which the caller
// arranges. The last argument of `load(at, offset)` and `store(at, value, offset)` is a constant
// that is added to the address. A `v128` is a SIMD vector, here mostly of two doubles.

export { packResidues, reconstruct } from './crt';
export { convolve, modPow } from './modular';
export { accumulateEntries } from './probe';
export { sweepPaths, sweepPermutations, sweepWeighted } from './sweep';
export { findHeightRange, stepWalkers } from './walkers';
