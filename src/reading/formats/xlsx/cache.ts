// Remembers each workbook while its bytes are in use, so that its sheets can be read one by one
// without parsing it again for each.
import type { ReadOptions } from '../../types.js';
import { crc32 } from '../archives/inflate.js';
import type { Workbook } from './workbook.js';

interface Remembered {
  readonly workbook: Workbook;
  /** The limit under which it was read. A lower one may refuse it. */
  readonly fileMegabytes: number | undefined;
  readonly fingerprint: number;
}

/**
 * A caller may fill the same array with another file. This many bytes at its end show that, since
 * both zip and gzip keep the checksums of their content there.
 */
const FINGERPRINT_BYTES = 8192;

const remembered = new WeakMap<Uint8Array, Remembered>();

const fingerprintOf = (content: Uint8Array): number => crc32(content.subarray(-FINGERPRINT_BYTES));

/** Keeps the workbook that was read from an input's content. */
export function rememberWorkbook(
  content: Uint8Array,
  { fileMegabytes }: ReadOptions,
  workbook: Workbook,
): void {
  remembered.set(content, { workbook, fileMegabytes, fingerprint: fingerprintOf(content) });
}

/** Returns the workbook that was read from this content under the same limit, if any. */
export function recallWorkbook(content: Uint8Array, options: ReadOptions): Workbook | undefined {
  const known = remembered.get(content);
  if (!known || known.fileMegabytes !== options.fileMegabytes) return undefined;
  return known.fingerprint === fingerprintOf(content) ? known.workbook : undefined;
}
