// Applies a proposal to a sample of the table, and records what speaks for it.
import { areDistinct, groupsBy } from '../names.js';
import { areDenseRankings, isRanking, MIN_RANKING_SHARE } from '../rankings.js';
import { MAX_RANKING_LENGTH, type Column } from '../table/columns.js';
import type { Table } from '../table/table.js';
import { ITEM, JUDGE, PLACE } from '../words.js';
import { LONG_COLUMNS } from './propose-long.js';
import { isByRow, isOrderings, type Proposal, type Roles } from './roles.js';

/** What the judges' lists are: mere scores, rankings with a few slips, or rankings. */
export const GRADE = { scores: 0, nearRankings: 1, rankings: 2 };

/** What is known for and against one reading. The rules look at nothing else. */
export interface Evidence {
  /** Whether it may be taken unasked. */
  readonly isPlausible: boolean;
  /** Whether it is long, and believable whatever its numbers are. */
  readonly isPlainlyLong: boolean;
  /** One of `GRADE`. */
  readonly grade: number;
  /** The share of its orderings in which no name stands twice. It is 1 for numbers. */
  readonly repeatFreeShare: number;
  /** Whether it takes the columns under headings such as "1st" as places. */
  readonly hasPlaceHeadings: boolean;
  /** Whether it takes a headed column of ranks as the places of the orderings beside it. */
  readonly hasPlaceColumn: boolean;
  /** Whether a heading such as "Judge" or "Wine" stands over the role that it names. */
  readonly followsHeadings: boolean;
  /** Whether it reads the table as one set of rankings. */
  readonly isUndivided: boolean;
  /** Whether it is long, with a line for every judge and item. */
  readonly isFullyCrossed: boolean;
  /** If it is long, how many of judge and item plainly have names. */
  readonly namedKeyCount: number;
  /** If it is long, how many quarters of its lists are rankings. */
  readonly rankedQuarters: number;
  /** Whether every judge ranks every item, with no tie. */
  readonly isStrict: boolean;
  /** How many columns it explains as rankings. */
  readonly rankedColumnCount: number;
  readonly isCustomary: boolean;
}

/** A proposal with its evidence. */
export interface Candidate extends Proposal {
  readonly evidence: Evidence;
}

/** The names or the numbers that one judge gives. */
type List = (string | number)[];

/** The sample has about this many cells, and at least a few lists however long they are. */
const BY_COLUMN = { cells: 50_000, minLists: 1, maxLists: 200 };
const BY_ROW = { cells: 20_000, minLists: 4 };
/** A few short lists are rankings by chance too. It takes this many lists, or untied cells. */
const CONVINCING = { lists: 8, untiedCells: 6 };
/** A mark for "unranked" shows only among this many different numbers. */
const MIN_NUMBERS_WITH_MARK = 3;
/** Longer lists are not searched for such a mark, which takes a sort of each. */
const MAX_LENGTH_WITH_MARK = 10_000;
const FULL_COVERAGE = 0.99;

/** The lists of the first judges, with '' or NaN for a gap. */
function sampleLists({ roles: { layout, values }, longKeys }: Proposal): List[] {
  if (values.length === 0) return [];
  const cellsOf = (column: Column): readonly string[] | Float64Array =>
    isOrderings(layout) && column.kind !== 'numbers' ? column.entries : column.values;
  if (longKeys) {
    const lists = groupsBy(longKeys.sampleRows, (row) => longKeys.judgeEntries[row]).values();
    return [...lists].map((rows) => rows.map((row) => values[0].values[row]));
  }
  const first = values.slice(0, BY_COLUMN.maxLists).map(cellsOf);
  const height = Math.min(MAX_RANKING_LENGTH, ...first.map(({ length }) => length));
  if (!isByRow(layout)) {
    const count = BY_COLUMN.minLists + BY_COLUMN.cells / height;
    return first.slice(0, count).map((cells) => [...cells.slice(0, height)]);
  }
  const columns = values.map(cellsOf);
  const length = Math.min(height, BY_ROW.minLists + BY_ROW.cells / values.length);
  return Array.from({ length }, (_, row) => columns.map((cells) => cells[row]));
}

function asNumbers(list: List): Float64Array {
  return Float64Array.from(list as number[]);
}

function soundShare(lists: List[], areNames: boolean): number {
  if (lists.length === 0) return 0;
  if (areNames) return lists.filter(areDistinct).length / lists.length;
  const numbers = lists.map(asNumbers);
  return areDenseRankings(numbers) ? 1 : numbers.filter(isRanking).length / lists.length;
}

function gradeOf(lists: List[], share: number): number {
  const isVaried = lists.some((list) => list.some((cell) => cell !== list[0]));
  if (!isVaried || share < MIN_RANKING_SHARE) return GRADE.scores;
  return share < 1 ? GRADE.nearRankings : GRADE.rankings;
}

/** A number such as 0 or 99 without which the lists are rankings, and which may mean "missing". */
function findUnrankedMark(lists: List[], length: number): number | undefined {
  if (length < MIN_NUMBERS_WITH_MARK || length > MAX_LENGTH_WITH_MARK) return undefined;
  const numbers = asNumbers(lists.flat()).sort();
  if (new Set(numbers).size < MIN_NUMBERS_WITH_MARK) return undefined;
  const suspects = [numbers[0], numbers.at(-1)!].filter((mark) => mark < 1 || mark > length);
  return suspects.find((mark) =>
    lists.every((list) => isRanking(asNumbers(list.filter((cell) => cell !== mark)))),
  );
}

function followsHeadings(table: Table, { layout, judge, item, values }: Roles): boolean {
  // Beside orderings of names, a column called Judge speaks for rows even if it names nobody.
  const areNames = layout === 'orderings-in-rows' && values.some(({ kind }) => kind !== 'numbers');
  const judges = areNames ? table.allColumns : judge;
  return (
    judges.some(({ heading }) => JUDGE.test(heading)) ||
    item.some(({ heading }) => ITEM.test(heading))
  );
}

/**
 * Gives a proposal with its evidence, or nothing if the sample rules it out. If a mark for
 * "missing" would turn its numbers into rankings, that reading is added as a far-fetched one.
 */
export function examine(table: Table, proposal: Proposal, na: readonly string[] = []): Candidate[] {
  const { roles, longKeys, isFarFetched = false, needsRankings = false } = proposal;
  const { layout, values } = roles;
  const areNames = isOrderings(layout);
  const withGaps = sampleLists(proposal);
  const lists = withGaps
    .map((list) => list.filter((cell) => Boolean(cell) || cell === 0))
    .filter((list) => list.length > 0);
  const itemCount = areNames
    ? new Set(lists.flat()).size
    : Math.max(...withGaps.map(({ length }) => length));

  const share = soundShare(lists, areNames);
  const grade = gradeOf(lists, share);
  const areRanked = grade > GRADE.scores;
  const isStrict = areRanked && lists.every((list) => new Set(list).size === itemCount);
  const areConvincing =
    lists.length >= CONVINCING.lists ||
    (lists.every(areDistinct) && lists.flat().length >= CONVINCING.untiedCells);
  const isPlausible = !isFarFetched && (!needsRankings || (areRanked && areConvincing));
  const columnCount = longKeys ? LONG_COLUMNS : values.length;
  const areHeadedPlaces = values.length > 1 && values.every(({ heading }) => PLACE.test(heading));

  const evidence: Evidence = {
    isPlausible,
    isPlainlyLong: isPlausible && layout === 'long' && !needsRankings,
    grade,
    repeatFreeShare: areNames ? share : 1,
    hasPlaceHeadings: layout === 'orderings-in-rows' && areHeadedPlaces,
    hasPlaceColumn: roles.places !== undefined && table.header !== false,
    followsHeadings: followsHeadings(table, roles),
    isUndivided: roles.divider === undefined,
    isFullyCrossed: (longKeys?.coverage ?? 0) > FULL_COVERAGE,
    namedKeyCount: longKeys?.namedCount ?? 0,
    rankedQuarters: longKeys ? Math.floor(4 * share) : 0,
    isStrict,
    rankedColumnCount: (areNames ? isStrict : areRanked) ? columnCount : 0,
    isCustomary: proposal.isCustomary ?? false,
  };
  const isRuledOut = isFarFetched && needsRankings && !areRanked;
  const candidates = isRuledOut ? [] : [{ ...proposal, evidence }];

  const mayHaveMark = !areNames && grade < GRADE.rankings;
  const mark = mayHaveMark ? findUnrankedMark(lists, itemCount) : undefined;
  if (mark === undefined) return candidates;
  const marked = { ...evidence, isPlausible: false, isPlainlyLong: false, grade: GRADE.rankings };
  const change = { ...proposal.change, na: [...na, String(mark)] };
  return [...candidates, { ...proposal, change, evidence: marked }];
}
