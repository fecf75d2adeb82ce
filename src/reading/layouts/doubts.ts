// What a chosen candidate takes for granted about its columns and cells.
import { quote } from '../../errors.js';
import { isRanking, placeIn } from '../cells.js';
import { entriesOf, keysOf, nameOf, repeats, type Column } from '../columns.js';
import { keyOf, type Names } from '../names.js';
import { some, type Question } from '../questions.js';
import type { Table } from '../table.js';
import type { ReadOptions } from '../types.js';
import { NO_VOTE, PLACE, SIDE } from '../words.js';
import { RANKS, type Tried } from './choose.js';
import { unusedColumns } from './notes.js';
import { isPlace, repeatShare, sharingGroups } from './orderings.js';
import { isByRow, isOrderings } from './plan.js';
import { inOrder, isCounting, isDerived, referencesTo, without } from './roles.js';

const numbersOf = ({ values }: Column): Float64Array => values.slice(0, 300).filter(isFinite);
const median = (values: Float64Array): number => values.toSorted()[(values.length - 1) >> 1];
const sizeOf = (column: Column): number => Math.max(...numbersOf(column).map(Math.abs));
const isConstant = (one: Column): boolean => !keysOf(one)[1] && !isPlace(one);

function isSorted(column: Column): boolean {
  const all = numbersOf(column);
  const steps = all.subarray(1).map((x, r) => Math.sign(x - all[r]));
  return isCounting(column) || (all.length > 5 && new Set(steps.filter(Boolean)).size === 1);
}

/** For each trait, the few columns that differ in it from the rest. */
function oddColumns({ header }: Table, { layout, values, items, grade }: Tried): Column[][] {
  const constant = header && layout === 'orderings-in-rows' ? values.filter(isConstant) : [];
  const [varied, ...more] = without(values, constant);
  // One place cannot vary alone.
  if (isOrderings(layout)) return varied ? [constant, constant[0] && !more[0] ? [varied] : []] : [];
  const mayNumber = !isByRow(layout) && values[2] && !(items && items.index < values[0].index);
  if (grade === RANKS || !values[2]) return mayNumber && isCounting(values[0]) ? [[values[0]]] : [];
  const usual = median(Float64Array.from(values, sizeOf));
  const traits: ((column: Column) => boolean)[] = [
    (column) => sizeOf(column) > 3 * usual || 3 * sizeOf(column) < usual,
    (column) => numbersOf(column).every(Number.isInteger),
    (column) => isRanking(column.values),
    isSorted,
  ];
  const sides = traits.flatMap((has) => [values.filter(has), without(values, values.filter(has))]);
  return sides.filter(({ length }) => 2 * length < values.length && length <= 12);
}

/** Whether a column that was left out could belong with the plan's values. */
function mayBelong(column: Column, { layout, values, grade }: Tried): boolean {
  const [{ kind, index }, count] = [column, numbersOf(column).length];
  const isBetween = index > values[0].index && index < values.at(-1)!.index;
  if (kind === 'text' && isOrderings(layout)) return isBetween || column.values.length < 3;
  if (count === 0) return false;
  if (kind === 'text') return keysOf(column).length <= 2 * count + 1;
  if (isCounting(column) || isDerived(column, values)) return false;
  return grade < RANKS || !isConstant(column);
}

/** Columns of numbers that were left out, or that do not look like the others. */
export function doubtsOnColumns(table: Table, plan: Tried): Question[] {
  const { layout, values, weights, grade, judges, items } = plan;
  const isSurvey = table.columns.some(({ label }) => label) && grade === RANKS;
  const left = isSurvey ? [] : unusedColumns(table, plan).filter((one) => mayBelong(one, plan));
  // Beside scores, a column called Weight may be one more item.
  if (weights && grade < RANKS && layout === 'judges-in-rows') left.push(weights);
  const sets = [...oddColumns(table, plan), values.filter(({ kind }) => kind === 'empty')];
  const odd = inOrder(...sets);
  if (!left[0] && !odd[0]) return [];
  const asking = (added: Column[], dropped: Column[] = []): ReadOptions => {
    const own = inOrder(without(values, dropped), added);
    const all = layout === 'long' ? [judges!, items!, added[0] ?? values[0]] : own;
    return { layout, columns: referencesTo(table, all) };
  };
  const ends = (all: Column[]): Column[] => all.toSpliced(1, all.length - 2);
  const subsets = (all: Column[]): Column[][] => [...ends(all).map((one) => [one]), ends(all), all];
  const addable = left.filter(({ kind }) => !isOrderings(layout) || kind === values[0].kind);
  const counts = without([...left, ...odd], [weights]).filter(({ kind }) => kind === 'numbers');
  const names = referencesTo(table, counts.slice(0, 3));
  const changes = [
    ...[[], ...sets, ...subsets(odd), odd.slice(0, 2)].map((dropped) => asking([], dropped)),
    ...subsets(addable).map((added) => asking(added)),
    ...names.map((name, at) => ({ ...asking([], [counts[at]]), weights: name })),
  ];
  const facts = [
    left[0] && `${some(left.map(nameOf))} ${left[1] ? 'were' : 'was'} left out of the rankings.`,
    odd[0] && `${some(odd.map(nameOf))} ${odd[1] ? 'do' : 'does'} not look like the other columns.`,
  ].filter(Boolean);
  return [{ phrase: facts.join(' '), changes }];
}

/** Items such as "undervote", which any list of what is missing settles, or such as "Platz 1". */
export function doubtsOnItems(table: Table, plan: Tried, all: Names, own: ReadOptions): Question[] {
  const marks = own.na ? [] : all.filter((item) => NO_VOTE.test(item));
  const phrase = `${some(marks)} may mean "missing", and be no item.`;
  if (marks[0]) return [{ phrase, changes: [{ na: [] }, { na: marks }] }];
  const [{ layout, values }, places] = [plan, Float64Array.from(all, placeIn)];
  const isItem = (one: Column): boolean => !isPlace(one) && /^\D+$|\D{2}\]$/.test(one.heading);
  const mayBeRanks = layout === 'orderings-in-rows' && !places.some(isNaN) && isRanking(places);
  if (own.layout || !mayBeRanks || !values.every(isItem)) return [];
  const asRanks = { layout: 'judges-in-rows', columns: referencesTo(table, values) } as const;
  return [{ phrase: `${some(all)} may be ranks, and no items.`, changes: [{ layout }, asRanks] }];
}

const READ = 'Only rankings are read: for each judge an ordering, or a rank or score of each item.';

/** What the table seems to be, if that is no rankings. */
export function otherKind(table: Table, best: Tried): string | undefined {
  const [{ layout, values, items, grade }, { length }] = [best, table.rows];
  const [group = []] = sharingGroups(table);
  const [names, sides] = [new Set(group.flatMap((c) => keysOf(c).slice(0, 9))), group.slice(0, 2)];
  const areSides = sides.every((one) => repeats(one) && !PLACE.test(one.heading));
  // A third column may name the winner.
  const isPair =
    areSides && !repeatShare(sides) && !group[3] && (!group[2] || repeatShare(group) > 0.7);
  const hasSides = isOrderings(layout) || table.columns.filter((one) => SIDE.test(one.heading))[1];
  const isMatrix = items && values.map((c) => keyOf(c.heading)).join() === entriesOf(items).join();
  if (isMatrix ? grade < RANKS && length > 2 : isPair && hasSides && names.size > 2)
    return `This seems to be pairwise data, such as matches or comparisons of two items. ${READ}`;
  const areFew = isOrderings(layout) && length > 3 && names.size <= 8 && values.some(repeats);
  if (!areFew || repeatShare(values, true) < 0.5) return undefined;
  return `These seem to be ratings in words, such as ${quote(keysOf(values[0])[0])}. Replace each by its number. ${READ}`;
}
