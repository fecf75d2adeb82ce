// Tells the data in a print of R or pandas from the lines that describe it.
import type { Skipped } from '../../types.js';
import { eachLine, skippedLine, truncatedPrint, type Source } from '../source.js';
import { withWords, type WordLine } from '../spaced/words.js';

/** Each matches a line which shows that a print leaves values out. */
const SIGNS_OF_TRUNCATION = [
  // R: ` [ reached getOption("max.print") ]`
  /^ ?\[ reached /,
  // A tibble: `# ℹ 8 more rows`
  /^# (ℹ|i|…|\.\.\.) .*more (row|variable)/,
  // pandas: `0  1  ...  2`
  /(^| )(\.\.\.?|…|⋮)( {2}| \.\.|$)/,
  // data.table: `---`
  /^ *--- *$/,
];

/** Each matches a line that describes the data. */
const ANNOTATIONS = [
  // A comment such as `# A tibble: 2 × 2`, but not the rank `# 1`
  /^(?!# \d+( |$))#+( |$)/,
  // A series of pandas: `Name: a, dtype: int64`
  /^(Name: .*, )?(Length: \d+, )?dtype: /,
  // A data frame of pandas: `[5 rows x 3 columns]`
  /^\[\d+ rows x \d+ columns\]/,
  // A factor of R: `Levels: a b c`
  /^(\d+ )?Levels: /,
];

/** Matches what may stand under a heading: a type such as `<chr>`, or a rule such as `-----`. */
const TYPE_OR_RULE = /^(<(?!NA>)\w+>|-{3,})$/;

function isAnnotation({ text, words }: WordLine): boolean {
  if (ANNOTATIONS.some((pattern) => pattern.test(text))) return true;
  return words.every((word) => TYPE_OR_RULE.test(word));
}

/** Returns the lines of data, and the others as skipped. Throws if the print leaves values out. */
export function separateAnnotations(source: Source): { lines: WordLine[]; skipped: Skipped[] } {
  const lines: WordLine[] = [];
  const skipped: Skipped[] = [];
  for (const bare of eachLine(source)) {
    if (SIGNS_OF_TRUNCATION.some((sign) => sign.test(bare.text))) throw truncatedPrint(bare.line);
    const line = withWords(bare);
    if (isAnnotation(line)) skipped.push(skippedLine(line, 'annotation'));
    else lines.push(line);
  }
  return { lines, skipped };
}
