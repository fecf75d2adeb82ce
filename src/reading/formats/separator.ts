// Which character, if any, separates the cells of a text.
import { badInput, quote } from '../../errors.js';
import type { ReadOptions } from '../types.js';
import { NONE, SPACES, splitRows, type TextRow } from './fields.js';
import { commonest, isNumeric, recurringShare, type Source } from './source.js';

const NAMED = new Map([
  ['tab', '\t'],
  ['semicolon', ';'],
  ['pipe', '|'],
  ['comma', ','],
  ['space', SPACES],
  ['none', NONE],
]);
const TRIAL_ROWS = 2000;
const NUMBER_WITH_COMMA =
  /^[-−+]?[$€£]?((\d+|\d{1,3}(\.\d{3})+),\d+|\d{1,3}(,\d{3})+(\.\d+)?)\s?[%€]?$/;

export function separatorNamed(name: string): string {
  const separator =
    NAMED.get(name === '\\t' ? 'tab' : name.toLowerCase().replace(/s$/, '')) ?? name;
  if (separator.length === 1 && !/["\p{L}\d]/u.test(separator)) return separator;
  throw badInput(
    `--separator must be ${[...NAMED.keys()].join(', ')} or one punctuation mark, but got ${quote(name)}.`,
  );
}

export function describeSeparator(separator: string): string {
  if (separator === NONE) return 'text in one column';
  const name = [...NAMED].find(([, char]) => char === separator)?.[0];
  return `text separated by ${name ? `${name}s` : quote(separator)}`;
}

function trial(source: Source, separator: string): TextRow[] {
  const rows = splitRows(source, separator, TRIAL_ROWS).filter(({ cells }) => cells.some(Boolean));
  const data = rows.filter(({ cells }) => !/^#+ \D/.test(cells[0]));
  return data.length > 0 ? data : rows;
}

function ambiguous({ line, cells }: TextRow, whole: string): Error {
  return badInput(
    `Line ${line} may be ${cells.length} cells, or the one ${whole}. Choose with --separator comma or --separator none.`,
  );
}

/** Whether lines such as 7,5 or 1,250 are one number each. */
function commasAreInNumbers(rows: readonly TextRow[], options: ReadOptions): boolean {
  const hasHeading = rows[0].cells.length === 1 && !isNumeric(rows[0].cells[0]);
  const body = rows.slice(Number(hasHeading));
  const isNumber = ({ cells }: TextRow): boolean =>
    cells.length === 1 ? isNumeric(cells[0]) : NUMBER_WITH_COMMA.test(cells.join());
  if (rows.length < 2 || !body.every(isNumber)) return false;
  if (options.decimal === ',' || body.some(({ cells }) => cells.length === 1)) return true;
  const isRank = (cell: string): boolean =>
    /^[1-9]/.test(cell) && (Number(cell) <= Math.max(2, body.length) || rows.length > 100);
  if (options.decimal === '.' || body.every(({ cells }) => cells.every(isRank))) return false;
  if (hasHeading) return true;
  throw ambiguous(body[0], `number ${quote(body[0].cells.join())}`);
}

/** Whether lines such as "Paris, Texas" are one name each. */
function commasAreInNames(source: Source, rows: readonly TextRow[]): boolean {
  const split = rows.filter(({ cells }) => cells.length > 1);
  const hasNumber = ({ cells }: TextRow): boolean => cells.some(isNumeric);
  if (rows.length < 2 || /,\S|"\s?,/.test(source.text)) return false;
  if (split.filter(hasNumber).length * 2 > split.length) return false;
  const unlabelled = rows.map(({ cells }) => cells.with(0, cells[0].split(': ').at(-1)!));
  const share = recurringShare(unlabelled);
  if (share >= 0.5) return false;
  if (share === 0 || split.length < rows.length) return true;
  throw ambiguous(rows[0], `name ${quote(rows[0].cells.join(', '))}`);
}

/** Whether the commas lie inside numbers that spaces separate, as in "x 1,5 2,5". */
function spacesSeparateNumbers(source: Source): boolean {
  const rows = trial(source, SPACES);
  const withComma = rows.filter(({ cells }) => cells.some((cell) => cell.includes(',')));
  return withComma.every(
    ({ cells }) =>
      cells.filter(isNumeric).length > 1 &&
      cells.every((cell) => !cell.includes(',') || NUMBER_WITH_COMMA.test(cell)),
  );
}

/** Undefined leaves a choice between spaces and none, which takes the whole text to make. */
export function findSeparator(source: Source, options: ReadOptions): string | undefined {
  const candidates = ['\t', ';', '|', ',', '>']
    .filter((separator) => source.text.includes(separator === '>' ? ' > ' : separator))
    .map((separator) => {
      const rows = trial(source, separator);
      const split = rows.filter(({ cells }) => cells.length > 1);
      const width = commonest(split.map(({ cells }) => cells.length));
      const regular = split.filter(({ cells }) => cells.length === width);
      const withNumbers = regular.filter(({ cells }) => cells.slice(1).some(isNumeric));
      const isTable = split.length * 2 >= rows.length || withNumbers.length > 1;
      const isInside = split.some(({ cells }) => cells.filter(Boolean).length > 1);
      const evidence = Number(isInside) * 2 + Number(regular.length === rows.length);
      return { separator, rows, evidence, isTable: isTable && split.length > 0 };
    });
  const best = candidates.filter((c) => c.isTable).sort((a, b) => b.evidence - a.evidence)[0];
  if (best?.separator !== ',') return best?.separator;
  if (commasAreInNumbers(best.rows, options)) return NONE;
  if (spacesSeparateNumbers(source) || commasAreInNames(source, best.rows)) return undefined;
  return ',';
}
