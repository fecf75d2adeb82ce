import { areNumbers, isBlank, isNumber, isRanking, isText, isValue, type Cell } from './cells.js';
import { isNaming, type Heading } from './columns.js';
import type { Row } from './grid.js';
import { filled, numbersIn, recurs } from './margins.js';
import { areDistinct, keyOf } from './names.js';
import { some, Unclear } from './questions.js';
import { NO_RESULT, PLACE, RANK } from './words.js';

const isYear = (cell: Cell): boolean => /^(?:18|19|20)\d\d$/.test(String(cell));
const isPlace = (cell: Cell): boolean => PLACE.test(String(cell));
const columnIn = (rows: readonly Row[], c: number): Cell[] => rows.map((row) => row.cells[c] ?? '');
const countUp = (cells: readonly Cell[], from: number): boolean =>
  cells.length > 1 && numbersIn(cells).every((value, k) => value === from + k);

export function hasHeader(first: Row, body: Row[]): boolean {
  if (body.length === 0) return false;
  const [sample, { cells }, [corner, ...rest]] = [body.slice(0, 200), first, first.cells];
  const below = (c: number): Cell[] => columnIn(sample, c);
  const count = (c: number, is: typeof isText): number => below(c).filter(is).length;
  const isNumeric = (c: number): boolean => areNumbers(count(c, isNumber), count(c, isText), c);
  const numeric = [...cells.keys()].filter(isNumeric);
  if (numeric.length === 0) {
    // Judges or places have names that differ, and that are not among the items.
    const names = filled(first).map(keyOf);
    const isTime = (cell: Cell): boolean => isValue(cell) && !isPlace(cell);
    const isTimed = cells.some((cell, c) => isTime(cell) && below(c).every(isValue));
    return !isTimed && names.length > 1 && areDistinct(names) && !recurs(cells, body);
  }
  if (isNaming({ heading: String(corner) })) return true;
  const arePlaces = cells.every((cell) => isPlace(cell) && /\D$/.test(String(cell)));
  if (rest.length > 0 && arePlaces && !below(0).some(isPlace)) return true;
  const hasCorner = corner === '' && rest.length > 0 && !below(0).some(isBlank);
  if (hasCorner && (!isNumeric(0) || cells.some(isText) || countUp(rest, +rest[0]))) return true;

  // A first column of numbers under a word may be names, of which some are numbers.
  const mayBeName = rest.length > 0 && below(0).some(isText);
  const words = numeric.filter((c) => isText(cells[c]) && !(c === 0 && mayBeName)).length;
  const numbers = numeric.filter((c) => isNumber(cells[c]));
  if (numbers.length === 0) return numeric.some((c) => isText(cells[c]));
  const tops = numbers.map((c) => cells[c]);
  const areYears = tops.every(isYear) && areDistinct(tops);
  const hasYears = (c: number): boolean => numbersIn(below(c)).some((x) => x > 1450 && x < 2450);
  if (areYears && !numbers.some(hasYears)) return true;
  if (words > 0 && (areYears || countUp(tops, 1) || words > numbers.length)) return true;

  const ranks = (rows: Row[], c: number): boolean => isRanking(numbersIn(columnIn(rows, c)));
  const spoils = body[2] && numbers.every((c) => ranks(body, c) && !ranks([first, ...body], c));
  if (words === 0 && !spoils && !(areYears && numbers.length > 1)) return false;
  const question = `Line ${first.line} (${some(cells.map(String))}) could be a header or data.`;
  throw new Unclear(question, [{ header: true }, { header: false }]);
}

/** Whether a row under a header has only words over the columns of numbers: units, or more headings. */
export function isSubheader(rows: readonly Row[]): boolean {
  const [{ cells = [] } = {}, ...below] = rows.slice(0, 21);
  const isResult = (cell: Cell): boolean => isNumber(cell) || NO_RESULT.test(String(cell));
  if (below.length < 2 || cells.some(isResult)) return false;
  // Under a survey's second header, which begins with an empty cell, some answer nothing.
  const answers = (c: number): Cell[] => columnIn(below, c).filter((x) => cells[0] || x !== '');
  const overNumbers = cells.filter((_, c) => answers(c).length > 0 && answers(c).every(isNumber));
  // With no name and no number, a row can say nothing of an item or a judge.
  if (cells[0] === '' && overNumbers.length > 0 && isText(below[0].cells[0])) return true;
  const words = overNumbers.filter((cell) => isText(cell) && !isValue(cell)).length;
  return words > 1 || (words === 1 && cells.some((cell) => RANK.test(String(cell))));
}

/** A second header has units, or the names under headings of groups, or what a survey asked. */
export function joinHeaders(upper: Row, lower: Row, mayBeMain: boolean): [number, Heading[]] {
  const isWhole = areDistinct(lower.cells) && !lower.cells.includes('');
  const isMain = mayBeMain && isWhole && new Set(filled(upper)).size < lower.cells.length;
  // SurveyMonkey writes a question once, and its items below it.
  const items = new Set(lower.cells.filter((cell, c) => c > 0 && cell !== '' && !upper.cells[c]));
  const isBelow = isMain || items.size > (areDistinct(filled(lower)) ? 0 : 2);
  let question = '';
  const headings = (isBelow ? lower : upper).cells.map((_, c) => {
    const [above, label] = columnIn([upper, lower], c).map(String);
    question = above || question;
    return isBelow ? { heading: label || above, question, label } : { heading: above, label };
  });
  return [(isMain ? lower : upper).line, headings];
}
