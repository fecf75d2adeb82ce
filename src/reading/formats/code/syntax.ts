// The patterns of JSON and of the literals of Python and R. Those with the flag `y` match only at
// the position that the parser has reached.
import type { Source } from '../source.js';

/** The patterns of the functions whose arguments are data. */
const R_FUNCTIONS = String.raw`c|list|data\.frame|tibble|cbind`;
const NUMPY_FUNCTIONS = String.raw`(?:np\.|numpy\.)?array|np\.(?:u?int|float|str_)\d*`;
const PANDAS_FUNCTIONS = String.raw`(?:pd\.)?(?:Series|DataFrame)`;
const FUNCTIONS = `${R_FUNCTIONS}|dict|${NUMPY_FUNCTIONS}|${PANDAS_FUNCTIONS}`;

/** Matches what opens a collection, such as `[` or `c(`, and captures the name of a function. */
export const OPENING = new RegExp(`[[{(]|(${FUNCTIONS})\\(`, 'y');

/** Matches `x <-` or `x =`, and captures the name of the variable. */
export const ASSIGNMENT = /([\w.]+) *(?:<-|=)/y;

/** The pattern of a string on one line. The bound on its escapes keeps the search's stack small. */
const stringIn = (mark: string): string =>
  String.raw`${mark}[^${mark}\\\n]*(?:\\.[^${mark}\\\n]*){0,9999}${mark}`;

/** Matches a string in double or single quotation marks, or a name of R in backticks. */
export const STRING = new RegExp(`${stringIn('"')}|${stringIn("'")}|\`[^\`\\n]*\``, 'y');

/** The pattern of what follows a number: punctuation, or in a print of NumPy the next number. */
const AFTER_NUMBER = String.raw`\s*([,:\]})#]|$)|\s+([-+.\d]|nan)`;

/** Matches a number such as `-1.5e3` or R's `2L`, but not the start of a name such as `7 Up`. */
export const NUMBER = new RegExp(
  String.raw`[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?L?(?=${AFTER_NUMBER})`,
  'iy',
);

/** Matches a range of R, such as `1:5`, and captures both ends. */
export const RANGE = /(\d{1,15}):(\d{1,15})/y;

/** Matches anything else without quotation marks, such as `true`, `...` or `Pinot Noir`. */
export const WORD = /nan\b|\.\.\.|[^,:=()[\]{}"\n]+/y;

/** Matches the rest of a line. */
export const REST_OF_LINE = /[^\n]*/y;

/** Each matches the start of a text that is code. */
const STARTS_OF_CODE = [
  // An assignment: `x <- c(` or `x = [`
  new RegExp(`^[\\w.]+ *(<-|=) *([[{(]|(${FUNCTIONS})\\()`),
  // A call or an object: `c(` or `{`
  new RegExp(`^((${FUNCTIONS})\\(|\\{)`),
  // A list of lists, objects or strings: `[[`, `[{` or `["`
  /^\[\s*([[{"']|array\()/,
  // A list whose line ends where it closes, unlike that of the header `[id],A`
  /^\[[^\]]*($|\][,;]? *(\n|$))/,
  // A tuple that fills its line: `(a, b)`
  /^\([^),]*,[^)]*\) *(\n|$)/,
];

/** Matches the start of a typed list whose first items tie, such as `{a, b}, c`. */
const LEADING_TIE = /^\{[^{}:"'\n]+\} *[,;>] *[^\s"']/;

/** Code is recognised from this many characters. */
const SAMPLE_LENGTH = 4096;

/** Whether a text begins as JSON does, or a literal of Python or R. */
export function looksLikeCode({ text }: Source): boolean {
  const sample = text.trimStart().slice(0, SAMPLE_LENGTH);
  return STARTS_OF_CODE.some((start) => start.test(sample)) && !LEADING_TIE.test(sample);
}
