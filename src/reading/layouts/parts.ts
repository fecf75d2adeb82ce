// Separate sets of rankings: the questions of a survey, or the values of a long table's column.
import { isGap } from '../cells.js';
import { nameOf, type Column } from '../columns.js';
import { onceFor } from '../memo.js';
import { areDistinct, choose, groupsBy, isAmong } from '../names.js';
import { some, Unclear, type Question } from '../questions.js';
import type { Table } from '../table.js';
import type { Layout, ReadOptions } from '../types.js';
import { RANKS, type Tried } from './choose.js';
import { repeatShare, sharingGroups } from './orderings.js';
import { isByRow } from './plan.js';
import { planOf, rankingShare, referencesTo, without } from './roles.js';
import { MOSTLY } from './scores.js';

/** A table, or one of its parts with the names of all. */
export interface Part {
  readonly table: Table;
  readonly doubts: readonly Question[];
  readonly part?: string;
  readonly parts?: readonly string[];
  readonly layout?: Layout;
}

/** Parts are never pooled unasked. */
function nameAmong(parts: string[], given?: string, pooled: ReadOptions[] = []): string {
  if (given !== undefined || !parts[1]) return parts[choose('part', parts, [given ?? '1'])[0]];
  const fact = `There are ${parts.length} separate sets of rankings: ${some(parts)}.`;
  throw new Unclear(fact, [...parts.slice(0, 100).map((part) => ({ part })), ...pooled]);
}

const rowsBy = onceFor(({ cells, rows }: Table) =>
  onceFor(({ index }: Column) => groupsBy(rows, (row) => String(cells.at(row, index)))),
);

export function choosePart(table: Table, by: Column, given?: string): Part {
  const groups = rowsBy(table)(by);
  const parts = [...groups.keys()];
  const part = nameAmong(parts, given);
  return { table: { ...table, rows: Int32Array.from(groups.get(part)!) }, doubts: [], part, parts };
}

/** Such as "Chair" of "Chair [First]", "Chair - Ann", "Chair_1" or "Chair 1st". */
function stemOf({ question, heading }: Column): string {
  const text = heading.slice(0, 500);
  const marked = /^([^]+?)\s*(?:\[.*\]|\s-\s(?!.*\s-\s).+)$|^(.+)(?:[_:]|\.\d)/.exec(text);
  const unnumbered = /\d/.test(text) ? text.replace(/\S*\d\S*/g, '') : '';
  return (question ?? marked?.[1] ?? marked?.[2] ?? unnumbered).replace(/\s+/g, ' ').trim();
}

const isText = (columns: readonly Column[]): boolean => columns.some(({ kind }) => kind === 'text');
const areRanked = (columns: readonly Column[]): boolean =>
  isText(columns) ? repeatShare(columns, true) < 0.3 : rankingShare(columns) >= MOSTLY;

/** The columns of each question, by their headings, or else by the names that they share. */
function questionsOf(table: Table): Map<string, Column[]> {
  const isQuestion = ([stem, columns]: [string, Column[]]): boolean => {
    if (!stem || columns.filter(({ kind }) => kind !== 'empty').length < 2) return false;
    const areShared = columns[0].isUnpacked || sharingGroups({ ...table, columns }).length > 0;
    return !isText(columns) || (areShared && areRanked(columns));
  };
  const stems = [...groupsBy(table.columns, stemOf)].filter(isQuestion);
  const groups = stems[0] || table.rows.length < 8 ? [] : sharingGroups(table).filter(areRanked);
  const all = groups[1] ? groups.map((group) => [nameOf(group[0]), group] as const) : stems;
  const short = new Map(all.map(([stem, columns]) => [stem.slice(0, 80).trim(), columns]));
  return short.size < all.length ? new Map(all) : short;
}

/** The headings less the question that they begin with. */
function seenNames(columns: readonly Column[]): string[] {
  const labels = columns.map(({ label, heading }) => label || heading);
  let common = labels[0].slice(0, 2000);
  while (!labels.every((label) => label.startsWith(common))) common = common.slice(0, -1);
  const cut = /^[^]*(?:\s-\s|\[)|^.*_/.exec(common)?.[0] ?? '';
  const end = cut.endsWith('[') ? -1 : undefined;
  const names = labels.map((label) => label.slice(cut.length, end).trim());
  const areCodes = cut.endsWith('_') && /^\d+$/.test(names.join(''));
  return areDistinct(['', ...names]) && !areCodes ? names : columns.map(({ heading }) => heading);
}

/** Only a question's columns, under the names that respondents saw, and those who answered it. */
function tableOf(table: Table, own: Column[], kept: (Column | undefined)[]): Table {
  const names = isText(own) ? [] : seenNames(own);
  const columns = table.columns.map((column): Column => {
    const heading = names[own.indexOf(column)] ?? column.heading;
    if (own.includes(column) || kept.includes(column)) return { ...column, heading };
    return { ...column, kind: 'empty', heading: '', isUnpacked: false };
  });
  const answers = (row: number): boolean =>
    own.some(({ index }) => !isGap(table.cells.at(row, index)));
  return { ...table, rows: table.rows.filter(answers), columns };
}

/** The question that is read, if the table is a survey of several. `best` is for all of it. */
export function chooseQuestion(table: Table, best: Tried | undefined, options: ReadOptions): Part {
  const { layout = 'judges-in-rows', columns = [], weights: told, part: given } = options;
  const isRanks = best?.grade === RANKS;
  const isWhole = best && !best.isOffer && !isByRow(best.layout) && (isRanks || !!best.sample);
  const isChosen = given === undefined && columns.some(isAmong(table.columns.map(nameOf)));
  if (isWhole || isChosen || !isByRow(layout) || table.columns[2000]) return { table, doubts: [] };
  const questions = questionsOf(table);
  const [parts, groups] = [[...questions.keys()], [...questions.values()]];
  if (parts.length === 0) return { table, doubts: [] };
  const { judges, weights } = planOf(table, layout, groups.flat(), told);
  const standsApart = (own: Column[]): boolean =>
    areRanked(own) || own[0].label !== undefined || own[0].heading.endsWith(']');
  const lacksSome = tableOf(table, groups[0], []).rows.length < table.rows.length;
  // Questions are parts, unless everyone ranks all their columns together.
  const covered = isRanks && !lacksSome && best.layout === 'judges-in-rows' ? best.values : [];
  const others = without(groups.flat(), covered);
  const areApart = groups.filter(standsApart)[1] && others.some(({ kind }) => kind !== 'empty');
  const pooled = best ? [{ layout: best.layout, columns: referencesTo(table, best.values) }] : [];
  if (given !== undefined || areApart) {
    const part = nameAmong(parts, given, isRanks && isText(best.values) ? pooled : []);
    const own = questions.get(part)!;
    const found = { table: tableOf(table, own, [judges, weights]), doubts: [], part, parts };
    return { ...found, layout: isText(own) ? 'orderings-in-rows' : 'judges-in-rows' };
  }
  const isOpen = best && isByRow(best.layout) && (parts[1] ? !isRanks : lacksSome);
  const phrase = parts[1] ? 'Several questions were pooled.' : 'Empty answers were counted too.';
  const changes = [...pooled, ...parts.map((part) => ({ part }))];
  return { table, doubts: isOpen ? [{ phrase, changes }] : [] };
}
