// From a PrefLib file's orders to rankings. Each line is one judge, weighted by its count.
import { badInput, quote } from '../../errors.js';
import type { Listed } from '../layouts/plan.js';
import { groupsBy } from '../names.js';
import { inapplicable, Unclear } from '../questions.js';
import type { ReadOptions } from '../types.js';
import { requireFew } from './limits.js';
import type { Ballots } from './preflib.js';
import type { Line } from './source.js';

/** Calls `place` with each item's number and its rank, and returns the order's count. */
function scan({ line, text }: Line, mark: string, place: (i: number, r: number) => void): number {
  const end = text.includes(mark) || mark === ':' ? text.indexOf(mark) : text.length;
  const count = text.slice(0, Math.max(0, end)).trim();
  let [placed, tiedAt, needsComma, isSound] = [0, 0, false, /^\d{1,15}(\.\d+)?$/.test(count)];
  for (let at = end + 1; at < text.length && isSound; at++) {
    const char = text[at];
    if (char >= '0' && char <= '9' && !needsComma) {
      let item = Number(char);
      while (text[at + 1] >= '0' && text[at + 1] <= '9') item = item * 10 + Number(text[++at]);
      place(item, tiedAt || placed + 1);
      [placed, needsComma, isSound] = [placed + 1, true, Number.isSafeInteger(item)];
    } else if (char === ',' && needsComma) needsComma = false;
    else if (char === '{' && !tiedAt && !needsComma) tiedAt = placed + 1;
    else if (char === '}' && tiedAt) [tiedAt, needsComma] = [0, true];
    else isSound = ' \t\u00a0'.includes(char);
  }
  if (isSound && !tiedAt) return Number(count);
  const form = `a count and an order, such as "9${mark}3,{1,2},4"`;
  throw badInput(`Line ${line} must be ${form}, but is ${quote(text)}.`);
}

/** An item without a name of its own is known by its number. */
function nameItems(numbers: readonly number[], names: Ballots['names'], notes: string[]): string[] {
  const unnamed = numbers.filter((number) => !names.get(number));
  const who = unnamed.length > 1 ? `${unnamed.length} items have` : `Item ${unnamed[0]} has`;
  if (unnamed.length > 0) notes.push(`${who} no name, so numbers stand for names.`);
  const given = numbers.map((number) => names.get(number) || String(number));
  const uses = groupsBy(given, String);
  const shared = given.find((name) => uses.get(name)![1]);
  if (shared)
    notes.push(`Items that share a name, such as ${quote(shared)}, have their numbers added.`);
  return given.map((name, at) => (uses.get(name)![1] ? `${name} (${numbers[at]})` : name));
}

export function readBallots(ballots: Ballots, options: ReadOptions): Listed {
  for (const name of ['layout', 'header', 'sheet', 'decimal', 'separator', 'part', 'na'] as const)
    if (name in options) throw inapplicable(name, 'a PrefLib file lists orders, best first');
  if (typeof options.weights === 'string') throw inapplicable('weights', 'PrefLib has no columns');
  const { format, mark, names, orders, totals, skipped } = ballots;
  if (orders.length === 0) throw badInput('The PrefLib file has no orders.');
  const lastLine = new Map([...names.keys()].map((number) => [number, 0]));
  function see(line: number, number: number): void {
    if (lastLine.get(number) === line && !options.repeats) {
      const fault = `Line ${line} names item ${number}${names.get(number) ? `, ${quote(names.get(number)!)},` : ''} twice in one order.`;
      throw new Unclear(fault, [{ repeats: 'first' }]);
    }
    requireFew('names', lastLine.set(number, line).size, options);
  }
  const counts = orders.map((order) => scan(order, mark, (item) => see(order.line, item)));
  const numbers = [...lastLine.keys()].sort((a, b) => a - b);
  const [n, places] = [numbers.length, new Map(numbers.map((number, at) => [number, at]))];
  requireFew('cells', orders.length * n, options);
  const scores = new Float64Array(orders.length * n).fill(NaN);
  for (const [j, order] of orders.entries())
    scan(order, mark, (item, rank) => (scores[j * n + places.get(item)!] ||= rank));

  const counting = 'weights' in options ? '' : ', and counts as many times as the file says';
  const own = [`Each line is an order, best first${counting}.`];
  if (!options.missing && scores.includes(NaN))
    own.push("PrefLib's own rule for missing items is tied-last.");
  const items = nameItems(numbers, names, own);
  const actual = { items: n, voters: counts.reduce((sum, count) => sum + count) };
  for (const [kind, has] of Object.entries(actual))
    if ((totals[kind] ?? has) !== has)
      own.push(`The header counts ${totals[kind]} ${kind}, but the file has ${has}, which count.`);
  const weights = Float64Array.from(counts);
  const scored = { items, judges: orders.map(({ line }) => `line ${line}`), weights, scores };
  const [found, notes] = [{ missing: 'TIED_LAST' } as const, [...own, ...(ballots.notes ?? [])]];
  return { format, scored, found, skipped, notes, doubts: [], hasScores: false };
}
