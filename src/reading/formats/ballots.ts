// From a PrefLib file's orders to rankings. Each line is one judge, weighted by its count.
import { badInput, quote } from '../../errors.js';
import type { MissingRule } from '../../statistics/panels/data.js';
import type { ReadOptions, ReadRankings } from '../types.js';
import { requireCells } from './limits.js';
import { scanOrder, type Ballots } from './preflib.js';

const RULES: Record<MissingRule, string> = {
  TIED_LAST: 'Items that an order leaves out are tied for last place',
  NEXT_RANK: 'Items that an order leaves out get its next rank',
  DROP_ITEMS: 'Items that any order leaves out are dropped',
};

function refuseOptions(options: ReadOptions): void {
  const flags = {
    '--layout': options.layout,
    '--header': options.header,
    '--sheet': options.sheet,
    '--decimal': options.decimal,
    '--separator': options.separator,
    '--highest-first': options.highestFirst || undefined,
    '--weights with the name of a column': typeof options.weights === 'string' || undefined,
  };
  const flag = Object.entries(flags).find(([, value]) => value !== undefined)?.[0];
  if (flag)
    throw badInput(`${flag} does not apply to a PrefLib file, which lists orders, best first.`);
}

/** An item without a name of its own is known by its number. */
function nameItems(numbers: readonly number[], names: Ballots['names'], notes: string[]): string[] {
  const unnamed = numbers.filter((number) => !names.get(number));
  if (unnamed.length === 1)
    notes.push(`Item ${unnamed[0]} has no name, and is called by its number.`);
  else if (unnamed.length > 1)
    notes.push(`${unnamed.length} items have no name, and are called by their numbers.`);
  const given = numbers.map((number) => names.get(number) || String(number));
  const uses = new Map<string, number>();
  for (const name of given) uses.set(name, (uses.get(name) ?? 0) + 1);
  const shared = given.find((name) => uses.get(name)! > 1);
  if (shared)
    notes.push(`Items that share a name, such as ${quote(shared)}, have their numbers added.`);
  return given.map((name, at) => (uses.get(name)! > 1 ? `${name} (${numbers[at]})` : name));
}

export function readBallots(ballots: Ballots, options: ReadOptions): ReadRankings {
  refuseOptions(options);
  const { form, names, orders, totals, skipped } = ballots;
  if (orders.length === 0) throw badInput('The PrefLib file has no orders.');
  const lastLine = new Map([...names.keys()].map((number) => [number, 0]));
  let voters = 0;
  for (const order of orders) {
    voters += scanOrder(order, form, (number) => {
      if (lastLine.get(number) === order.line) {
        const name = names.get(number) ? `, ${quote(names.get(number)!)},` : '';
        throw badInput(`Line ${order.line} names item ${number}${name} twice in one order.`);
      }
      lastLine.set(number, order.line);
    });
  }
  const numbers = [...lastLine.keys()].sort((a, b) => a - b);
  if (numbers.length === 0) throw badInput('The PrefLib file has no items.');
  requireCells(orders.length * numbers.length, options);

  const places = new Map(numbers.map((number, at) => [number, at]));
  const scores = new Float64Array(orders.length * numbers.length).fill(NaN);
  const counts = Float64Array.from(orders, (order, j) =>
    scanOrder(order, form, (number, rank) => {
      scores[j * numbers.length + places.get(number)!] = rank;
    }),
  );
  const counted =
    options.weights === undefined ? ', and counts as many times as the file says' : '';
  const notes = [`Each line is an order, best first${counted}.`];
  const missing = options.missing ?? 'TIED_LAST';
  if (scores.includes(NaN))
    notes.push(`${RULES[missing]}${options.missing ? '' : ", by PrefLib's own rule, tied-last"}.`);
  const items = nameItems(numbers, names, notes);
  for (const [kind, found] of [
    ['items', items.length],
    ['voters', voters],
  ] as const) {
    if ((totals[kind] ?? found) !== found)
      notes.push(
        `The header counts ${totals[kind]} ${kind}, but the file has ${found}, which were used.`,
      );
  }
  const judges = orders.map(({ line }) => `line ${line}`);
  return {
    reading: {
      formats: [form === 'new' ? 'PrefLib' : 'PrefLib, in its old form'],
      specification: { missing },
      judges,
      items,
      skipped,
      notes,
    },
    data: { items, judges, weights: counts, scores, missing },
  };
}
