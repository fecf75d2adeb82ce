// Prints b-files, the OEIS's format: on each line an index and its term.
import { formatBFile, warnOfLongTerm } from '../text/b-file.js';
import { write } from './output.js';

/** A command prints one b-file, and the first term that is too long tells where to end it. */
let hasWarned = false;

/** Warns on stderr if some terms of a b-file include its first that the OEIS would refuse. */
export function checkTermLengths(terms: readonly string[], firstIndex: number): void {
  const warning = hasWarned ? undefined : warnOfLongTerm(terms, firstIndex);
  if (warning === undefined) return;
  hasWarned = true;
  console.error(`warning: ${warning}`);
}

/** Prints a b-file, or the next piece of one. */
export function printBFile(terms: readonly string[], firstIndex: number): Promise<void> {
  checkTermLengths(terms, firstIndex);
  return write(formatBFile(terms, firstIndex));
}
