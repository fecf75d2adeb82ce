/** Terms as a b-file, the OEIS's format: on each line an index and its term. */
export function formatBFile(terms: readonly string[], firstIndex: number): string {
  return terms.map((term, offset) => `${firstIndex + offset} ${term}\n`).join('');
}

/** The OEIS takes no b-file with a longer term. */
const MAX_TERM_DIGITS = 1000;

/** The warning for a b-file whose terms include these, or undefined if none of them is too long. */
export function warnOfLongTerm(terms: readonly string[], firstIndex: number): string | undefined {
  const digitsOf = (term: string): number => term.replace('-', '').length;
  const at = terms.findIndex((term) => digitsOf(term) > MAX_TERM_DIGITS);
  if (at < 0) return undefined;
  return `The term with the index ${firstIndex + at} has ${digitsOf(terms[at])} digits, and the OEIS takes at most ${MAX_TERM_DIGITS}. End the b-file before it.`;
}
