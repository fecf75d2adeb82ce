// Which character, if any, separates the cells of a text.
import { quote } from '../../errors.js';
import { isNumeric } from '../cells.js';
import { Unclear, wrongOption } from '../questions.js';
import type { ReadOptions } from '../types.js';
import { NONE, SPACES, splitRows, type TextRow } from './fields.js';
import { commonest, headOf, recurringShare, type Source } from './source.js';

const NAMES = ['tab', 'semicolon', 'pipe', 'comma', 'space', 'none'];
const MARKS = ['\t', ';', '|', ',', SPACES, NONE];
const WITH_COMMA = /^[-−+]?[$€£]?((\d+|\d{1,3}(\.\d{3})+),\d+|\d{1,3}(,\d{3})+(\.\d+)?)\s?[%€]?$/;

export function separatorNamed(given: string): string {
  const name = given === '\\t' ? 'tab' : given.toLowerCase().replace(/s$/, '');
  const separator = MARKS[NAMES.indexOf(name)] ?? given;
  if (separator.length === 1 && !/["\p{L}\d]/u.test(separator)) return separator;
  const fault = `must be ${NAMES.join(', ')} or one punctuation mark, but got ${quote(given)}`;
  throw wrongOption('separator', fault);
}

export function describeSeparator(mark: string): string {
  const name = MARKS.includes(mark) ? `${NAMES[MARKS.indexOf(mark)]}s` : quote(mark);
  return mark === NONE ? 'text in one column' : `text separated by ${name}`;
}

/** The first rows that are neither empty nor comments. */
export function trial(source: Source, separator: string): TextRow[] {
  const rows: TextRow[] = [];
  for (const row of splitRows(headOf(source), separator))
    if (row.cells.some(Boolean) && rows.push(row) === 2000) break;
  const data = rows.filter(({ cells }) => !/^#+ \D/.test(cells[0]));
  return data.length > 0 ? data : rows;
}

function ambiguous({ line, cells }: TextRow, whole: string): Error {
  const changes = [{ separator: 'comma' }, { separator: 'none' }];
  return new Unclear(`Line ${line} may be ${cells.length} cells, or the one ${whole}.`, changes);
}

/** Whether lines such as 7,5 or 1,250 are one number each. */
function commasAreInNumbers(rows: readonly TextRow[], { decimal }: ReadOptions): boolean {
  const hasHeading = rows[0].cells.length === 1 && !isNumeric(rows[0].cells[0]);
  const body = rows.slice(Number(hasHeading));
  const isNumber = ({ cells }: TextRow): boolean =>
    cells.length === 1 ? isNumeric(cells[0]) : WITH_COMMA.test(cells.join());
  if (rows.length < 2 || !body.every(isNumber)) return false;
  if (decimal === ',' || body.some(({ cells }) => cells.length === 1)) return true;
  const most = rows.length > 100 ? Infinity : Math.max(2, body.length);
  const isRank = (cell: string): boolean => /^[1-9]/.test(cell) && parseFloat(cell) <= most;
  if (decimal === '.' || body.every(({ cells }) => cells.every(isRank))) return false;
  if (hasHeading) return true;
  throw ambiguous(body[0], `number ${quote(body[0].cells.join())}`);
}

/** Whether lines such as "Paris, Texas" are one name each. */
function commasAreInNames(source: Source, rows: readonly TextRow[]): boolean {
  const split = rows.filter(({ cells }) => cells.length > 1);
  if (rows.length < 2 || /,\S|"\s?,/.test(source.text)) return false;
  if (split.filter(({ cells }) => cells.some(isNumeric)).length * 2 > split.length) return false;
  const share = recurringShare(rows.map(({ cells }) => cells.with(0, cells[0].split(': ').pop()!)));
  if (share >= 0.5 || share === 0 || split.length < rows.length) return share < 0.5;
  throw ambiguous(rows[0], `name ${quote(rows[0].cells.join(', '))}`);
}

/** Whether any commas lie inside numbers that spaces separate, as in "x 1,5 2,5". */
function spacesSeparateNumbers({ cells }: TextRow): boolean {
  const own = cells.filter((cell) => cell.includes(','));
  return (
    !own[0] || (cells.filter(isNumeric).length > 1 && own.every((one) => WITH_COMMA.test(one)))
  );
}

/** Undefined leaves a choice between spaces and none, which takes the whole text to make. */
export function findSeparator(source: Source, options: ReadOptions): string | undefined {
  const candidates = [...'\t;|,>'].flatMap((mark) => {
    const rows = source.text.includes(mark === '>' ? ' > ' : mark) ? trial(source, mark) : [];
    const split = rows.filter(({ cells }) => cells.length > 1);
    const width = commonest(split.map(({ cells }) => cells.length));
    const regular = split.filter(({ cells }) => cells.length === width);
    const withNumbers = regular.filter(({ cells }) => cells.slice(1).some(isNumeric));
    const isInside = split.some(({ cells }) => cells.filter(Boolean).length > 1);
    const evidence = Number(isInside) * 2 + Number(regular.length === rows.length);
    const isTable = split[0] && (split.length * 2 >= rows.length || withNumbers.length > 1);
    return isTable ? { mark, rows, evidence } : [];
  });
  const [best] = candidates.sort((a, b) => b.evidence - a.evidence);
  if (best?.mark !== ',') return best?.mark;
  if (commasAreInNumbers(best.rows, options)) return NONE;
  const areSpaced = trial(source, SPACES).every(spacesSeparateNumbers);
  return areSpaced || commasAreInNames(source, best.rows) ? undefined : ',';
}
