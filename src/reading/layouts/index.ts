// From a table to its rankings: choose a part and a candidate, apply it, and say what is left open.
import { quote } from '../../errors.js';
import { keysOf, nameOf, type Column } from '../columns.js';
import type { Cells, Grid } from '../grid.js';
import { withJudges } from '../judges.js';
import { lastOf, onceFor } from '../memo.js';
import { isAmong, keyOf } from '../names.js';
import { inapplicable, Unclear, unclearOf, type Say } from '../questions.js';
import type { Table } from '../table.js';
import type { ReadOptions } from '../types.js';
import { applyPlan } from './apply.js';
import { candidatesFor, compare, RANKS, rivalry, type Tried } from './choose.js';
import { doubtsOnColumns, doubtsOnItems, otherKind } from './doubts.js';
import { rolesGiven } from './long.js';
import { notesOn, skippedBy } from './notes.js';
import { findDecimal } from './numbers.js';
import { choosePart, chooseQuestion, type Part } from './parts.js';
import { isByRow, isOrderings, type Listed, type Wanted } from './plan.js';
import { columnsNamed, planOf, without } from './roles.js';

/** A choice among more would be no help. */
const MOST_WAYS = 10;
const lastTried = onceFor<Table, ReturnType<typeof lastOf<Tried[]>>>(lastOf);

/** `columns` names columns, and where judges are not columns it may name judges too. Those are given back. */
function withColumns(table: Table, best: Tried, options: ReadOptions): [Tried, string[]] {
  const [{ layout, judges }, { columns = [], weights }] = [best, options];
  if (layout === 'long' || columns.length === 0)
    return [best, columns.slice(rolesGiven(table, options)?.[0] === judges ? 3 : 0)];
  const isHeading = isAmong(table.columns.map(nameOf));
  const isJudge = (given: string): boolean =>
    isByRow(layout) && !/^column \d+$/.test(given) && (/^\d+$/.test(given) || !isHeading(given));
  const [people, others] = [columns.filter(isJudge), columns.filter((one) => !isJudge(one))];
  const chosen = columnsNamed(table, others);
  if (chosen.length === 0) return [best, people];
  const isNames = (one: Column): boolean =>
    one.kind === 'text' && (one === chosen[0] || one === best.items || one.values.every(isNaN));
  const items = layout === 'judges-in-columns' && chosen[1] ? chosen.find(isNames) : undefined;
  const plan = { ...best, ...planOf(table, layout, without(chosen, [items]), weights) };
  return [{ ...plan, items: items ?? plan.items }, people];
}

/** What a candidate gives, and what it takes for granted. */
function listedBy(best: Tried, within: Part, grid: Grid<Cells>, options: ReadOptions): Listed {
  const [roles, chosen] = withColumns(within.table, best, options);
  const { layout, values, weights, by } = roles;
  const hasScores = !isOrderings(layout);
  if (!values[0]) throw inapplicable('layout', `no column has ${hasScores ? 'numbers' : 'names'}`);
  if (typeof options.weights === 'string' && layout.endsWith('columns'))
    throw inapplicable('weights', 'the judges are columns, which take a list such as 1,2,1');
  const { table, part, parts } = by ? choosePart(within.table, by, options.part) : within;
  if ('part' in options && !parts) throw inapplicable('part', 'the input has one set of rankings');
  const numeric = [...(hasScores ? values : []), ...(weights ? [weights] : [])];
  const plan = { ...roles, decimal: options.decimal ?? findDecimal(table, numeric) };
  const scored = applyPlan(table, plan, options, grid.format);
  const doubts = [...within.doubts, ...(options.columns ? [] : doubtsOnColumns(table, plan))];
  doubts.push(...doubtsOnItems(table, plan, scored.items, options));
  const found = { layout, header: table.header, decimal: plan.decimal, part };
  const notes = [...notesOn(plan, scored), ...(grid.notes ?? [])];
  if (parts) notes.unshift(`This is the part ${quote(part!)}, of ${parts.length}.`);
  const [{ format }, skipped] = [grid, grid.implied.columns ? [] : skippedBy(table, plan)];
  return withJudges({ format, scored, found, skipped, notes, doubts, hasScores, parts }, chosen);
}

export function readTable(grid: Grid<Cells>, all: Table, given: ReadOptions, want: Wanted): Listed {
  // A TREC run is a table like any other, once the options say how to read it.
  const implied = grid.implied.columns && (given.layout ?? given.columns) ? {} : grid.implied;
  const options = { ...implied, ...given };
  const key = { ...options, part: options.part && '1', missing: undefined };
  const tried = lastTried(all)(key, () => candidatesFor(all, options, want));
  const within = chooseQuestion(all, tried[0], options);
  const { table, layout } = within;
  const fitting = layout ? candidatesFor(table, { layout, ...options }, want) : tried;
  const hasPart = ({ by }: Tried): boolean =>
    !!by && (implied.columns ? by.index === 0 : keysOf(by).includes(keyOf(options.part ?? '')));
  const fit = (fitting.some(hasPart) ? fitting.filter(hasPart) : fitting).slice(0, MOST_WAYS);
  const [best, ...rivals] = fit;
  const asking = ({ layout, change, by }: Tried): ReadOptions => {
    const part = by && by !== best.by && String(table.cells.at(table.rows[0], by.index));
    return { layout, ...change, ...(part && { part }) };
  };
  const ways = [...fit.map(asking), ...within.doubts.flatMap(({ changes }) => changes.slice(1))];
  if (!best || (best.isOffer && !hasPart(best))) throw new Unclear('No rankings were found.', ways);
  const isTold = given.layout ?? given.missing ?? given.columns ?? layout;
  const kind = !isTold && otherKind(table, best);
  if (kind) throw new Unclear(kind, best.grade === RANKS ? ways.slice(0, 1) : []);
  const isTied = (one?: Tried): boolean => !!one && compare(best, one) === 0;
  const next = (say: Say): string => ` Two of them are then named with ${say('columns')}.`;
  const tie = (say: Say): string =>
    rivalry(table, best, rivals[0]) + (want === 'two' ? next(say) : '');
  if (isTied(rivals[0]) && (!best.isUsual || rivals[0].isUsual)) throw new Unclear(tie, ways);

  let listed;
  try {
    listed = listedBy(best, within, grid, options);
  } catch (error) {
    const { phrase, changes, code } = unclearOf(error);
    const mayMend = (one: Tried): boolean =>
      [one.layout, best.layout].includes('long') || one.grade >= best.grade + +!!changes[0];
    throw new Unclear(phrase, [...changes, ...rivals.filter(mayMend).map(asking)], code);
  }
  const { scored, doubts, found } = listed;
  // A long list without a repeat is no accident of ballots.
  const isLong = want !== 'any' || scored.items.length > 2 * scored.judges.length;
  const isPlain = !doubts[0] && best.layout === 'orderings-in-columns' && isLong;
  const isFrail = doubts[0] || (best.places && scored.scores.includes(NaN));
  const isClose = (one: Tried): boolean => (isFrail ? one.grade === RANKS : isTied(one));
  const isUnsure = best.grade < RANKS && !(isOrderings(best.layout) && best.hint === 3);
  const open = rivals.filter((one) => isUnsure || (isClose(one) && !isPlain));
  const phrase = open[0] && !implied.layout && rivalry(table, best, open[0]);
  const more = phrase ? [{ phrase, changes: [best, ...open].map(asking) }] : [];
  return { ...listed, doubts: [...more, ...doubts], found: { ...implied, ...found } };
}
