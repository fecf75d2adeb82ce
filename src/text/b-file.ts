/** Terms as a b-file, the OEIS's format: on each line an index and its term. */
export function formatBFile(terms: readonly string[], firstIndex: number): string {
  return terms.map((term, offset) => `${firstIndex + offset} ${term}\n`).join('');
}
