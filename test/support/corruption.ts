import { closeSync, fstatSync, openSync, writeSync } from 'node:fs';

/** Overwrites the second half of a database's file, as a failing disk might. */
export function overwritePages(file) {
  const descriptor = openSync(file, 'r+');
  const half = Math.floor(fstatSync(descriptor).size / 2);
  writeSync(descriptor, Buffer.alloc(half, 0xab), 0, half, half);
  closeSync(descriptor);
}
