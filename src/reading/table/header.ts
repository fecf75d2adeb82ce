// Decides whether the first row of a table is a header, and joins a header of two lines.
import { isBlank, isNumber, isText, isValue, roughNumber, type Cell } from '../cells.js';
import type { Row } from '../grid.js';
import { areDistinct, keyOf } from '../names.js';
import { some, Unclear } from '../questions.js';
import { isRanking } from '../rankings.js';
import { NO_RESULT, PLACE, RANK } from '../words.js';
import { announcesNames, areMostlyNumbers, type Heading } from './columns.js';
import { COMPARED_ROWS, filledCells, recurs } from './margins.js';

const YEAR = /^(?:18|19|20)\d\d$/;
const ENDS_WITHOUT_DIGIT = /\D$/;
/** Under a heading such as 2024, numbers in this range show that it is one more of them. */
const YEAR_LIKE = { min: 1450, max: 2450 };
/** Fewer numbers are too often a ranking by chance. */
const MIN_TELLING_RANKING = 3;
/** This many rows show whether the row above them is a second header. */
const ROWS_UNDER_SUBHEADER = 20;

function isYear(cell: Cell): boolean {
  return YEAR.test(String(cell));
}

function isPlace(cell: Cell): boolean {
  return PLACE.test(String(cell));
}

function cellsIn(rows: readonly Row[], column: number): Cell[] {
  return rows.map((row) => row.cells[column] ?? '');
}

function countUpFrom(start: number, cells: readonly Cell[]): boolean {
  return cells.length > 1 && cells.every((cell, at) => roughNumber(cell) === start + at);
}

/** Over columns of text, a header has names that differ and that are not among the items. */
function isHeaderOverText(first: Row, body: readonly Row[]): boolean {
  const sample = body.slice(0, COMPARED_ROWS);
  const continuesBelow = (cell: Cell, column: number): boolean =>
    isValue(cell) && !isPlace(cell) && cellsIn(sample, column).every(isValue);
  if (first.cells.some(continuesBelow)) return false;

  const names = filledCells(first).map(keyOf);
  // Numbers over the orderings may count their voters, and two such counts can be equal.
  const areCounts = names.length > 2 && names.slice(1).every(isNumber);
  return names.length > 1 && (areDistinct(names) || areCounts) && !recurs(first.cells, body);
}

/** Whether the first cell of the first row shows that the row is a header. */
function hasHeaderCorner(first: Row, firstColumn: readonly Cell[], isNumeric: boolean): boolean {
  const [corner, ...rest] = first.cells;
  if (announcesNames(String(corner))) return true;
  if (rest.length === 0) return false;
  const isOrdinal = (cell: Cell): boolean => isPlace(cell) && ENDS_WITHOUT_DIGIT.test(String(cell));
  if (first.cells.every(isOrdinal) && !firstColumn.some(isPlace)) return true;
  // R and pandas leave the cell over their row names empty.
  if (corner !== '' || firstColumn.some(isBlank)) return false;
  return !isNumeric || rest.some(isText) || countUpFrom(Number(rest[0]), rest);
}

/** Whether the first row is a header. It asks if the row could as well be data. */
export function hasHeader(first: Row, body: readonly Row[]): boolean {
  if (body.length === 0) return false;
  const { cells } = first;
  const sample = body.slice(0, COMPARED_ROWS);
  const below = (column: number): Cell[] => cellsIn(sample, column);
  const numeric = [...cells.keys()].filter((column) => {
    const own = below(column);
    return areMostlyNumbers(own.filter(isNumber).length, own.filter(isText).length, column === 0);
  });
  if (numeric.length === 0) return isHeaderOverText(first, body);
  if (hasHeaderCorner(first, below(0), numeric[0] === 0)) return true;

  const underWords = numeric.filter((column) => isText(cells[column]));
  const underNumbers = numeric.filter((column) => isNumber(cells[column]));
  if (underNumbers.length === 0) return underWords.length > 0;

  // A first column of numbers under a word may be names, of which some are numbers.
  const mayStartWithName = cells.length > 1 && below(0).some(isText);
  const wordCount = underWords.filter((column) => column > 0 || !mayStartWithName).length;
  const numbers = underNumbers.map((column) => cells[column]);
  const areYears = numbers.every(isYear) && areDistinct(numbers);
  const isYearLike = (cell: Cell): boolean =>
    roughNumber(cell) > YEAR_LIKE.min && roughNumber(cell) < YEAR_LIKE.max;
  if (areYears && !underNumbers.some((column) => below(column).some(isYearLike))) return true;
  const looksLikeHeadings = areYears || countUpFrom(1, numbers) || wordCount > numbers.length;
  if (wordCount > 0 && looksLikeHeadings) return true;

  const isRankingIn = (rows: readonly Row[], column: number): boolean =>
    isRanking(Float64Array.from(cellsIn(rows, column), roughNumber));
  const spoilsRankings =
    body.length >= MIN_TELLING_RANKING &&
    underNumbers.every((at) => isRankingIn(body, at) && !isRankingIn([first, ...body], at));
  const mayBeHeader = wordCount > 0 || spoilsRankings || (areYears && numbers.length > 1);
  if (!mayBeHeader) return false;
  const question = `Line ${first.line} (${some(cells.map(String))}) could be a header or data.`;
  throw new Unclear(question, [{ header: true }, { header: false }]);
}

/** Whether the first of the rows under a header has units or further headings, and no data. */
export function startsWithSubheader(rows: readonly Row[]): boolean {
  const below = rows.slice(1, 1 + ROWS_UNDER_SUBHEADER);
  if (below.length < 2) return false;
  const { cells } = rows[0];
  if (cells.some((cell) => isNumber(cell) || NO_RESULT.test(String(cell)))) return false;

  const hasEmptyCorner = cells[0] === '';
  const overNumbers = cells.filter((_, column) => {
    // A survey's second header begins with an empty cell, and some respondents answer nothing.
    const answers = cellsIn(below, column).filter((cell) => !hasEmptyCorner || cell !== '');
    return answers.length > 0 && answers.every(isNumber);
  });
  // With no name and no number, a row can say nothing of an item or a judge.
  if (hasEmptyCorner && overNumbers.length > 0 && isText(below[0].cells[0])) return true;
  const wordCount = overNumbers.filter((cell) => isText(cell) && !isValue(cell)).length;
  return wordCount > 1 || (wordCount === 1 && cells.some((cell) => RANK.test(String(cell))));
}

/** The headings of a header of two lines, and the line that counts as the header. */
export interface JoinedHeader {
  readonly line: number;
  readonly headings: Heading[];
}

/**
 * Joins two header lines. The lower has units, or the names under the headings of groups, or the
 * items of a survey's question.
 *
 * @param isUpperStated - Whether the user or the format said that the upper line is the header.
 */
export function joinHeaders(upper: Row, lower: Row, isUpperStated: boolean): JoinedHeader {
  const isLowerComplete = areDistinct(lower.cells) && !lower.cells.includes('');
  const isUpperCoarser = new Set(filledCells(upper)).size < lower.cells.length;
  const isLowerMain = !isUpperStated && isLowerComplete && isUpperCoarser;

  // SurveyMonkey writes a question once, and its items below it. Units would repeat instead.
  const items = new Set(
    lower.cells.filter((cell, at) => at > 0 && cell !== '' && (upper.cells[at] ?? '') === ''),
  );
  const hasItems = areDistinct(filledCells(lower)) ? items.size > 0 : items.size > 2;
  const areNamesBelow = isLowerMain || hasItems;

  let question = '';
  const headings = (areNamesBelow ? lower : upper).cells.map((_, column): Heading => {
    const [above, label] = cellsIn([upper, lower], column).map(String);
    if (!areNamesBelow) return { heading: above, label };
    question = above || question;
    return { heading: label || above, question, label };
  });
  return { line: isLowerMain ? lower.line : upper.line, headings };
}
