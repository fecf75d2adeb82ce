// A table may hold separate sets of rankings, called parts: the questions of a survey, or the
// values of a long table's further column.
import { isGap } from '../cells.js';
import { memoize } from '../memo.js';
import { areDistinct, groupsBy, isAmong, requireName, type Names } from '../names.js';
import { some, Unclear, type Question } from '../questions.js';
import { MIN_RANKING_SHARE } from '../rankings.js';
import { sharedStartOf } from '../shorten.js';
import { filledOf, without, type Column, type Columns } from '../table/columns.js';
import { statesNames } from '../table/stated.js';
import { referencesTo, type Table } from '../table/table.js';
import type { Layout, ReadOptions } from '../types.js';
import { GRADE, type Candidate } from './evidence.js';
import { isByRow } from './roles.js';
import { findSharingGroups, repeatShareBesidesMark } from './shared-names.js';
import { rankingShare } from './traits.js';
import { rolesAround } from './usual-roles.js';

/** A table, or one of its parts with the names of all. */
export interface Part {
  readonly table: Table;
  readonly doubts: readonly Question[];
  readonly part?: string;
  readonly parts?: Names;
  /** The layout of a survey's question. */
  readonly layout?: Layout;
}

/** The question lists the parts, so a few of them are enough as choices. */
const OFFERED_PARTS = { first: 3, most: 12 };
/** A wider table is no survey. */
const MAX_SURVEY_COLUMNS = 2000;
/** The patterns below are slow on long text, and a question shows within this length. */
const MAX_STEM_LENGTH = 500;
/** A part's name has to be typed, so it is cut to this length if that keeps the names apart. */
const MAX_PART_NAME_LENGTH = 80;
/** With fewer rows, two places of one question may share no name by chance. */
const MIN_ROWS_TO_SPLIT_BY_NAMES = 8;
/** Ballots have slips, but ratings in words repeat in more rows than this. */
const MAX_REPEAT_SHARE = 0.3;
/** Captures "Chair" of "Chair [First]" and "Chair - Ann", or else of "Chair_1" and "Chair.1". */
const MARKED_STEM = /^([^]+?)\s*(?:\[.*\]|\s-\s(?!.*\s-\s).+)$|^(.+)(?:[_:]|\.\d)/;
const WORD_WITH_DIGIT = /\S*\d\S*/g;
const UP_TO_LAST_MARK = /^[^]*(?:\s-\s|\[)|^.*_/;
const DIGITS = /^\d+$/;
const SPACES = /\s+/g;

/** The name of the part to read. Parts are never pooled unasked. */
function choosePartName(parts: Names, given?: string, pooled: ReadOptions[] = []): string {
  if (given !== undefined) return parts[requireName('part', parts, given)];
  if (parts.length === 1) return parts[0];
  const each = parts.slice(0, OFFERED_PARTS.most).map((part): ReadOptions => ({ part }));
  const fact = `There are ${parts.length} separate sets of rankings: ${some(parts)}.`;
  throw new Unclear(fact, each.toSpliced(OFFERED_PARTS.first, 0, ...pooled));
}

const divisionsOf = memoize(({ cells, rows }: Table) =>
  memoize(({ index }: Column) => {
    const groups = groupsBy(rows, (row) => String(cells.at(row, index)));
    const parts = [...groups.keys()];
    return { groups, parts, isPart: isAmong(parts) };
  }),
);

/** Whether a dividing column has a part of this name. */
export function hasPart(table: Table, divider: Column, name: string): boolean {
  return divisionsOf(table)(divider).isPart(name);
}

/** The rows of a long table that have one value in the dividing column. */
export function chooseRows(table: Table, divider: Column, given?: string): Part {
  const { groups, parts } = divisionsOf(table)(divider);
  const part = choosePartName(parts, given);
  return { table: { ...table, rows: Int32Array.from(groups.get(part)!) }, doubts: [], part, parts };
}

/** The question that a heading belongs to, or ''. */
function stemOf({ question, heading }: Column): string {
  const text = heading.slice(0, MAX_STEM_LENGTH);
  const marked = MARKED_STEM.exec(text);
  const unnumbered = text.replace(WORD_WITH_DIGIT, '');
  const stem = question ?? marked?.[1] ?? marked?.[2] ?? (unnumbered === text ? '' : unnumbered);
  return stem.replace(SPACES, ' ').trim();
}

function hasText(columns: Columns): boolean {
  return columns.some(({ kind }) => kind === 'text');
}

function areRanked(columns: Columns): boolean {
  if (hasText(columns)) return repeatShareBesidesMark(columns) < MAX_REPEAT_SHARE;
  return rankingShare(columns) >= MIN_RANKING_SHARE;
}

function isQuestion(stem: string, columns: Columns): boolean {
  if (stem === '' || filledOf(columns).length < 2) return false;
  if (!hasText(columns)) return true;
  return (columns[0].isUnpacked || findSharingGroups(columns).length > 0) && areRanked(columns);
}

/** The columns of each question, by their headings, or else by the names that they share. */
function findQuestions(table: Table): Map<string, Columns> {
  let questions: [string, Columns][] = [...groupsBy(table.columns, stemOf)];
  questions = questions.filter(([stem, columns]) => isQuestion(stem, columns));
  if (questions.length === 0 && table.rows.length >= MIN_ROWS_TO_SPLIT_BY_NAMES) {
    const groups = findSharingGroups(table.columns).filter(areRanked);
    if (groups.length > 1) questions = groups.map((group) => [group[0].name, group]);
  }
  const short = new Map(
    questions.map(([stem, columns]) => [stem.slice(0, MAX_PART_NAME_LENGTH).trim(), columns]),
  );
  return short.size < questions.length ? new Map(questions) : short;
}

/** The items as the respondents saw them: the headings without the question before them. */
function itemNamesOf(columns: Columns): string[] {
  const labels = columns.map(({ label, heading }) => label || heading);
  const start = UP_TO_LAST_MARK.exec(sharedStartOf(labels))?.[0] ?? '';
  const end = start.endsWith('[') ? -1 : undefined;
  const names = labels.map((label) => label.slice(start.length, end).trim());
  const areCodes = start.endsWith('_') && DIGITS.test(names.join(''));
  return areDistinct(['', ...names]) && !areCodes ? names : columns.map(({ heading }) => heading);
}

function rowsThatAnswer({ rows, cells }: Table, question: Columns): Int32Array {
  return rows.filter((row) => question.some(({ index }) => !isGap(cells.at(row, index))));
}

/** The table of those who answer a question, with all columns but its own and `kept` emptied. */
function tableOfQuestion(table: Table, own: Columns, kept: readonly (Column | undefined)[]): Table {
  const names = hasText(own) ? [] : itemNamesOf(own);
  const allColumns = table.allColumns.map((column) => {
    if (own.includes(column)) {
      return column.with({ heading: names[own.indexOf(column)] ?? column.heading });
    }
    if (kept.includes(column) || table.stated.has(column.index)) return column;
    return column.with({ kind: 'empty', heading: '', isUnpacked: false });
  });
  const columns = table.columns.map(({ index }) => allColumns[index]);
  return { ...table, rows: rowsThatAnswer(table, own), columns, allColumns };
}

function maybeSurvey(table: Table, best: Candidate | undefined, options: ReadOptions): boolean {
  const { layout = 'judges-in-rows', columns = [], part } = options;
  if (!isByRow(layout) || table.item.length > 0) return false;
  if (table.columns.length > MAX_SURVEY_COLUMNS) return false;
  if (best?.evidence.isPlausible && !isByRow(best.roles.layout)) {
    if (best.evidence.grade === GRADE.rankings || best.longKeys) return false;
  }
  if (part !== undefined || columns.length === 0) return true;
  return !statesNames(options) && !columns.some(isAmong(table.columns.map(({ name }) => name)));
}

/** The question to read, if the table is a survey of several. `best` is for the whole table. */
export function chooseQuestion(
  table: Table,
  best: Candidate | undefined,
  options: ReadOptions,
): Part {
  const whole = { table, doubts: [] };
  if (!maybeSurvey(table, best, options)) return whole;
  const questions = findQuestions(table);
  if (questions.size === 0) return whole;
  const parts = [...questions.keys()];
  const groups = [...questions.values()];

  const isRanked = best?.evidence.grade === GRADE.rankings;
  const hasUnanswered = rowsThatAnswer(table, groups[0]).length < table.rows.length;
  // Questions are parts, unless everyone ranks all their columns together.
  const areRankedTogether = isRanked && !hasUnanswered && best.roles.layout === 'judges-in-rows';
  const uncovered = without(groups.flat(), areRankedTogether ? best.roles.values : []);
  const standsAlone = (own: Columns): boolean =>
    areRanked(own) || own[0].label !== undefined || own[0].heading.endsWith(']');
  const areSeparate = groups.filter(standsAlone).length > 1 && filledOf(uncovered).length > 0;
  const pooled = best
    ? [{ layout: best.roles.layout, columns: referencesTo(table, best.roles.values) }]
    : [];

  if (options.part !== undefined || areSeparate) {
    const mayPool = isRanked && hasText(best.roles.values);
    const part = choosePartName(parts, options.part, mayPool ? pooled : []);
    const own = questions.get(part)!;
    const { judge, weight } = rolesAround(table, 'judges-in-rows', groups.flat(), options.weights);
    const layout = hasText(own) ? 'orderings-in-rows' : 'judges-in-rows';
    return {
      table: tableOfQuestion(table, own, [...judge, weight]),
      doubts: [],
      part,
      parts,
      layout,
    };
  }
  const areSeveral = parts.length > 1;
  const isDoubtful = areSeveral ? !isRanked : hasUnanswered;
  if (!best || !isByRow(best.roles.layout) || !isDoubtful) return whole;
  const phrase = areSeveral ? 'Several questions were pooled.' : 'Empty answers were counted too.';
  return { table, doubts: [{ phrase, changes: [...pooled, ...parts.map((part) => ({ part }))] }] };
}
