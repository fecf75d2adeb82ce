// Puts a reading, and what each choice would give, into words.
import { escaped } from '../text/escaped.js';
import type { Settled } from './judges.js';
import type { Names } from './names.js';
import { counted, some } from './questions.js';
import { shorten, withoutSharedStart } from './shorten.js';
import type { Layout, Reading, ReadOptions } from './types.js';

/** What some options give, without the scores, which may be too large to keep. */
export interface Outcome {
  readonly judges: Names;
  readonly items: Names;
  /** How many items the missing rule leaves. */
  readonly keptCount: number;
  /** The index of the first judge's best item. */
  readonly favourite: number;
  readonly layout?: Layout;
  readonly valueColumn?: string;
}

/** A change of the options, with the first result to which it leads. */
export interface TriedChange {
  readonly change: ReadOptions;
  readonly outcome: Outcome;
  /** Whether that result comes only after a further question. */
  readonly asksAgain: boolean;
}

const LAYOUTS: Record<Layout, string> = {
  'judges-in-columns': 'a column of numbers for each judge',
  'judges-in-rows': 'a row of numbers for each judge',
  'orderings-in-columns': 'an ordering in each column',
  'orderings-in-rows': 'an ordering in each row',
  long: 'a line for each judge and item',
};
const MISSING_RULES = {
  TIED_LAST: 'tied last',
  NEXT_RANK: 'at the next rank',
  DROP_ITEMS: 'dropped',
  UNSEEN: 'were never shown to that judge, and are no worse',
};
const WEIGHT_KINDS = {
  FREQUENCIES: 'a weight of 3 stands for three judges who rank alike',
  IMPORTANCE: 'a weight of 3 is one judge who counts three times',
};
/** A reading lists this many names, and this many things that were skipped. */
const LISTED_IN_READING = 10;
/** A choice has one line, with this many examples of judges and of items, each this long. */
const IN_CHOICE = { names: 3, length: 20 };

function show(name: string, length?: number): string {
  const short = shorten(name, length);
  return name.includes(',') ? `"${short}"` : short;
}

function examplesOf(names: Names): string {
  const first = withoutSharedStart(names.slice(0, IN_CHOICE.names), IN_CHOICE.length);
  const shown = first.map((name) => show(name, IN_CHOICE.length)).join(', ');
  return names.length > first.length ? `${shown}, …` : shown;
}

/** What is worth keeping of a reading that was only tried. */
export function outcomeOf(settled: Settled): Outcome {
  const { items, judges, scores } = settled.scored;
  const sign = settled.isHighestFirst(0) ? -1 : 1;
  let favourite = 0;
  for (let item = 1; item < items.length; item++) {
    const isBetter = sign * scores[item] < sign * scores[favourite];
    if (isBetter || Number.isNaN(scores[favourite])) favourite = item;
  }
  const { keptCount, valueColumn, found } = settled;
  return { judges, items, keptCount, favourite, valueColumn, layout: found.layout };
}

function describeFavourite({ judges, items, favourite }: Outcome): string {
  const [item] = withoutSharedStart([items[favourite], items[(favourite + 1) % items.length]]);
  return `${show(judges[0])} puts ${show(item)} first`;
}

/** What the changed options themselves mean. */
function describeChange({ change, outcome }: TriedChange): string[] {
  const { part, sheet, allSheets, na = [], repeats, missing, weights, highestFirst } = change;
  const facts: string[] = [];
  const name = part ?? sheet;
  if (name) facts.push(show(name));
  for (const [column, value] of Object.entries(change.where ?? {})) {
    facts.push(`only where ${show(column)} is ${show(value)}`);
  }
  if (allSheets) facts.push('each sheet as a judge');
  if (highestFirst !== undefined) {
    const end = highestFirst === false ? 'lowest' : 'highest';
    const whose = typeof highestFirst === 'object' ? ` for ${examplesOf(highestFirst)}` : '';
    facts.push(`${end} is best${whose}, so ${describeFavourite(outcome)}`);
  }
  if (missing) {
    const { keptCount, items } = outcome;
    const rest = keptCount < items.length ? ` (${keptCount} remain)` : '';
    facts.push(`missing items ${MISSING_RULES[missing]}${rest}`);
  }
  if (na.length > 0) facts.push(`${some(na, undefined, show)} as missing`);
  if (repeats) facts.push('only first mentions');
  if (typeof weights === 'string') facts.push(`weighted by ${show(weights)}`);
  if (typeof weights === 'object') facts.push(`weighted ${examplesOf(weights.map(String))}`);
  if (change.weightsAre && weights === undefined) facts.push(WEIGHT_KINDS[change.weightsAre]);
  return facts;
}

/** The names that one list has more or fewer than another, if the two are mostly the same. */
function describeDifference(names: Names, usual: Names): string[] {
  const own = new Set(names);
  const others = new Set(usual);
  const added = names.filter((name) => !others.has(name));
  const removed = usual.filter((name) => !own.has(name));
  if (2 * added.length >= names.length) return [];
  return [
    ...(added.length > 0 ? [`with ${examplesOf(added)}`] : []),
    ...(removed.length > 0 ? [`without ${examplesOf(removed)}`] : []),
  ];
}

/**
 * One line for each choice of a question. Lines that would be alike get the first detail in which
 * the choices differ, and at last their options as `say` names them.
 */
export function describeChoices(
  tried: readonly TriedChange[],
  say: (change: ReadOptions) => string,
): string[] {
  let lines = tried.map((one) => {
    const { judges, items } = one.outcome;
    const facts = describeChange(one);
    if (one.change.columns && one !== tried[0]) {
      facts.push(...describeDifference(judges, tried[0].outcome.judges));
      facts.push(...describeDifference(items, tried[0].outcome.items));
    }
    const size = `${counted(judges.length, 'judge')} (${examplesOf(judges)}) of ${counted(items.length, 'item')} (${examplesOf(items)})`;
    return facts.length > 0 ? `${facts.join(', ')}: ${size}` : size;
  });
  const details: ((one: TriedChange) => string)[] = [
    ({ asksAgain }) => (asksAgain ? 'or a similar reading, which you choose next' : ''),
    ({ outcome }) => (outcome.layout ? LAYOUTS[outcome.layout] : ''),
    ({ outcome }) => (outcome.valueColumn ? `from ${show(outcome.valueColumn)}` : ''),
    ({ outcome }) => describeFavourite(outcome),
    ({ change }) => say(change),
  ];
  for (const detailOf of details) {
    lines = lines.map((line, at, all) => {
      const alike = tried.filter((_, other) => all[other] === line);
      const helps = alike.length > 1 && new Set(alike.map(detailOf)).size > 1;
      return helps && detailOf(tried[at]) !== '' ? `${line}; ${detailOf(tried[at])}` : line;
    });
  }
  return lines.map(escaped);
}

/** The lines that say how an input was read. */
export function describeReading(reading: Reading): string[] {
  const { formats, specification, judges, items, skipped, notes } = reading;
  const { layout, header } = specification;
  const form = [[...new Set(formats)].join(' and ')];
  if (layout) form.push(LAYOUTS[layout]);
  if (header === false) form.push('no header');
  if (typeof header === 'number') form.push(`header on line ${header}`);
  const unlisted = skipped.length - LISTED_IN_READING;
  return [
    `Read as: ${form.join('; ')}`,
    `Judges (${judges.length}): ${some(judges, LISTED_IN_READING, show)}`,
    `Items (${items.length}): ${some(items, LISTED_IN_READING, show)}`,
    ...notes,
    ...skipped.slice(0, LISTED_IN_READING).map(({ where, what }) => `Skipped ${where}: ${what}`),
    ...(unlisted > 0 ? [`Skipped ${unlisted} more.`] : []),
  ].map(escaped);
}
