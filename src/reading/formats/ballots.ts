// Turns the orders of a PrefLib file into rankings. Each line is one judge, weighted by its count.
import { sum } from '../../combinatorics/numbers.js';
import { badInput, quote } from '../../errors.js';
import type { Listed } from '../listed.js';
import { groupsBy } from '../names.js';
import { inapplicable, Unclear } from '../questions.js';
import type { ReadOptions } from '../types.js';
import { requireWithinLimit } from './limits.js';
import { parseOrder } from './preflib-order.js';
import type { Ballots } from './preflib.js';

/** The options that say how to read a table. */
const TABLE_OPTIONS = ['layout', 'header', 'sheet', 'decimal', 'separator', 'part', 'na'] as const;

/** The options that give a column a role. */
const ROLE_OPTIONS = ['judge', 'item', 'skip', 'where'] as const;

function refuseTableOptions(options: ReadOptions): void {
  for (const name of TABLE_OPTIONS) {
    if (name in options) throw inapplicable(name, 'a PrefLib file lists orders, best first');
  }
  for (const name of ROLE_OPTIONS) {
    if (options[name] !== undefined) throw inapplicable(name, 'PrefLib has no columns');
  }
  if (typeof options.weights === 'string') throw inapplicable('weights', 'PrefLib has no columns');
}

function repeatedItem(line: number, item: number, name: string | undefined): Unclear {
  const named = name ? `item ${item}, ${quote(name)},` : `item ${item}`;
  return new Unclear(`Line ${line} names ${named} twice in one order.`, [{ repeats: 'first' }]);
}

/** Checks every order. Returns the count of each, and the numbers of all items from the lowest. */
function surveyOrders(
  { orders, mark, names }: Ballots,
  options: ReadOptions,
): { counts: number[]; itemNumbers: number[] } {
  /** The last line that named each item, or 0 if only the header names it. */
  const lastLines = new Map([...names.keys()].map((item) => [item, 0]));
  const counts = orders.map((order) =>
    parseOrder(order, mark, (item) => {
      const isRepeated = lastLines.get(item) === order.line;
      if (isRepeated && !options.repeats) throw repeatedItem(order.line, item, names.get(item));
      lastLines.set(item, order.line);
      requireWithinLimit('names', lastLines.size, options);
    }),
  );
  return { counts, itemNumbers: [...lastLines.keys()].sort((a, b) => a - b) };
}

/** Returns the ranks judge by judge, with NaN for an item that an order leaves out. */
function ranksOf({ orders, mark }: Ballots, itemNumbers: readonly number[]): Float64Array {
  const positions = new Map(itemNumbers.map((item, position) => [item, position]));
  const ranks = new Float64Array(orders.length * itemNumbers.length).fill(NaN);
  for (const [judge, order] of orders.entries()) {
    parseOrder(order, mark, (item, rank) => {
      const at = judge * itemNumbers.length + positions.get(item)!;
      if (Number.isNaN(ranks[at])) ranks[at] = rank;
    });
  }
  return ranks;
}

/** Gives each item a distinct name, using its number where it has no name or shares one. */
function nameItems(
  { names }: Ballots,
  itemNumbers: readonly number[],
): { items: string[]; notes: string[] } {
  const notes: string[] = [];
  const unnamed = itemNumbers.filter((item) => !names.get(item));
  if (unnamed.length > 0) {
    const subject = unnamed.length > 1 ? `${unnamed.length} items have` : `Item ${unnamed[0]} has`;
    notes.push(`${subject} no name, so numbers stand for names.`);
  }

  const given = itemNumbers.map((item) => names.get(item) || String(item));
  const uses = groupsBy(given, String);
  const isShared = (name: string): boolean => uses.get(name)!.length > 1;
  const shared = given.find(isShared);
  if (shared !== undefined) {
    notes.push(`Items that share a name, such as ${quote(shared)}, have their numbers added.`);
  }
  const items = given.map((name, at) => (isShared(name) ? `${name} (${itemNumbers[at]})` : name));
  return { items, notes };
}

function notesOnTotals({ totals }: Ballots, actual: Required<Ballots['totals']>): string[] {
  const notes: string[] = [];
  for (const kind of ['items', 'voters'] as const) {
    if (totals[kind] === undefined || totals[kind] === actual[kind]) continue;
    notes.push(
      `The header counts ${totals[kind]} ${kind}, but the file has ${actual[kind]}, ` +
        'and those were used.',
    );
  }
  return notes;
}

/** Reads the rankings of a PrefLib file. Throws for a malformed order, or an option for tables. */
export function readBallots(ballots: Ballots, options: ReadOptions): Listed {
  refuseTableOptions(options);
  const { format, orders, skipped } = ballots;
  if (orders.length === 0) throw badInput('The PrefLib file has no orders.');
  const { counts, itemNumbers } = surveyOrders(ballots, options);
  requireWithinLimit('cells', orders.length * itemNumbers.length, options);
  const scores = ranksOf(ballots, itemNumbers);
  const naming = nameItems(ballots, itemNumbers);
  const voters = sum(counts);

  const counting = 'weights' in options ? '' : ', and counts as many times as the file says';
  const notes = [`Each line is an order, best first${counting}.`];
  if (!options.missing && scores.includes(NaN)) {
    notes.push("PrefLib's own rule for missing items is tied-last.");
  }
  notes.push(...naming.notes, ...notesOnTotals(ballots, { items: itemNumbers.length, voters }));

  return {
    format,
    scored: {
      items: naming.items,
      judges: orders.map(({ line }) => `line ${line}`),
      weights: Float64Array.from(counts),
      scores,
    },
    found: { missing: 'TIED_LAST' },
    skipped,
    notes: [...notes, ...(ballots.notes ?? [])],
    doubts: [],
    hasScores: false,
  };
}
