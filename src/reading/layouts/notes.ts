// What a user should know of a plan: what it skips, and how it takes the numbers.
import { quote } from '../../errors.js';
import { isGap, isRanking } from '../cells.js';
import { nameOf, type Column } from '../columns.js';
import type { Phrase } from '../questions.js';
import type { Table } from '../table.js';
import type { Layout, Skipped } from '../types.js';
import { placeOf } from './numbers.js';
import { isOrderings, type Plan, type Scored } from './plan.js';
import { without } from './roles.js';

export function unusedColumns({ columns }: Table, plan: Plan): Column[] {
  const used = [...plan.values, plan.items, plan.judges, plan.weights, plan.places, plan.by];
  return without(columns, used).filter(({ kind, heading }) => kind !== 'empty' || heading !== '');
}

export function skippedBy(table: Table, plan: Plan): Skipped[] {
  const { cells, rows } = table;
  const skipped = unusedColumns(table, plan).map(({ index, heading, kind }) => ({
    where: `column ${index + 1}`,
    what: `${kind === 'empty' ? 'nothing' : `the ${kind === 'numbers' ? kind : 'text'}`}${heading && ` under ${quote(heading)}`}`,
  }));
  // NA in an ordering is no item, though it could be meant as one.
  const isMarked = cells.map((cell) => cell !== '' && isGap(cell));
  const markedIn = (row: number): number => plan.values.findIndex((c) => isMarked(row, c.index));
  const row = isOrderings(plan.layout) ? rows.find((one) => markedIn(one) >= 0) : undefined;
  if (row === undefined) return [...table.skipped, ...skipped];
  const { index } = plan.values[markedIn(row)];
  const what = `${quote(String(cells.at(row, index)))}, and any later cell like it, as an empty place`;
  return [...table.skipped, ...skipped, { where: placeOf(table, row, index), what }];
}

export function notesOn(plan: Plan, scored: Scored): Phrase[] {
  const { layout, values, items, weights, decimal } = plan;
  const notes: Phrase[] = isOrderings(layout) ? ['Each ordering begins with its best.'] : [];
  const asIds = { layout: layout.replace('judges', 'orderings') as Layout };
  if (isOrderings(layout) && values.every(({ kind }) => kind === 'numbers'))
    notes.push('The numbers were taken as the ids of items, not as ranks.');
  if (!isOrderings(layout) && !items && isRanking(scored.scores.subarray(0, scored.items.length)))
    notes.push((say) => `The numbers were taken as ranks. For ids in order, give ${say(asIds)}.`);
  const counts = weights && `${quote(nameOf(weights))} says how many times each judge counts`;
  if (counts) notes.push((say) => `${counts} (${say({ weights: false })} ignores it).`);
  return decimal === ',' ? [...notes, 'The comma is the decimal mark.'] : notes;
}
