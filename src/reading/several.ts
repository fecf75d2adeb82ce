// One list in each of several inputs.
import { quote } from '../errors.js';
import { RULES } from './judges.js';
import { gather, type Mentions } from './layouts/gather.js';
import type { Listed, Scored } from './layouts/plan.js';
import { areDistinct, choose, groupsBy, isAmong, keyOf, type Names } from './names.js';
import { counted, inapplicable, some, Unclear, unclearOf, worded, type Say } from './questions.js';
import type { ReadOptions } from './types.js';
import { heads, ITEM, NAME } from './words.js';

export type Lister = (options: ReadOptions) => Listed;
const AS_NAMES = [{ layout: 'orderings-in-columns' }] as const;

function byPosition(lists: readonly Scored[], judges: readonly string[]): Scored {
  const { items } = lists[0];
  const other = lists.findIndex((list) => list.items.length !== items.length);
  const fault = `Lists without names match by position, but ${quote(judges[0])} has ${counted(items.length, 'item')} and ${quote(judges.at(other)!)} has ${lists.at(other)?.items.length}. Empty lines between numbers count; at either end, write NA where a score is missing.`;
  if (other >= 0) throw new Unclear(fault, AS_NAMES);
  const scores = new Float64Array(items.length * lists.length);
  lists.forEach((list, j) => scores.set(list.scores, j * items.length));
  return { items, judges, scores, whereIs: (j, i) => lists[j].whereIs?.(0, i) };
}

function byName(lists: readonly Scored[], judges: readonly string[], options: ReadOptions): Scored {
  const nameless = judges.find((_, j) => lists[j].isNameless);
  const fault = `${quote(`${nameless}`)} has only numbers, but another input names its items. Name the items in both, unless the numbers are names.`;
  if (nameless) throw new Unclear(fault, AS_NAMES);
  const mentions: Mentions = (visit) =>
    lists.forEach((own, j) => own.items.forEach((item, i) => visit(j, item, own.scores[i], j, i)));
  return gather(judges, mentions, (j, i) => lists[j].whereIs?.(0, i) ?? '', options);
}

/** "Apollo 13" has the same number in every list, wherever it stands. */
function requireOwnScores(lists: readonly Listed[], { items, scores }: Scored): void {
  const isSpaced = (one: Listed): boolean =>
    one.hasScores && !one.found.header && /spaces/.test(one.format);
  const orders = new Set(lists.map(({ scored }) => scored.items.map(keyOf).join()));
  if (!lists.every(isSpaced) || orders.size === 1) return;
  const given = items.map((_, i) => lists.map((_, j) => scores[j * items.length + i]));
  const again = given.flatMap((all) => all.filter(isFinite).slice(1));
  if (again.length < 2 || given.some((all) => new Set(all.filter(isFinite)).size > 1)) return;
  const fact = `Each name has the same number in every list, so ${quote(`${items[0]} ${scores[0]}`)} may be one name, or a name and a score.`;
  throw new Unclear(fact, [{ separator: 'none' }, { separator: 'space' }]);
}

export function joinInputs(each: Lister[], names: readonly string[], given: ReadOptions): Listed {
  if (typeof given.weights === 'string')
    throw inapplicable('weights', 'each input is one judge, and they take a list such as 1,2,1');
  /** `columns` holds for each input, or else gives one column for each in turn. An error names its input. */
  function listOf(at: number, own: ReadOptions): Listed {
    try {
      const list = each[at](own);
      const { judges } = list.scored;
      if (judges.length === 1) return list;
      const fault = `Each of several inputs must hold one list, but this has ${judges.length}: ${some(judges)}.`;
      const changes = judges.slice(0, 6).map((judge) => ({ columns: [judge] }));
      throw new Unclear(fault, changes);
    } catch (error) {
      const { phrase, changes, code } = unclearOf(error);
      if (own.columns?.length === names.length)
        return listOf(at, { ...own, columns: [own.columns[at]] });
      throw new Unclear((say) => `In ${quote(names[at])}: ${worded(phrase, say)}`, changes, code);
    }
  }
  // Parts match by name, whatever their order in each input.
  const partsIn = (at: number): Names => listOf(at, { ...given, part: '1' }).parts!;
  const uses = groupsBy(given.part ? [...names.keys()].flatMap(partsIn) : [], keyOf);
  const parts = [...uses.values()].flatMap((same) => same[names.length - 1] ?? []);
  if (given.part && !parts[0]) throw inapplicable('part', 'no part is in every input');
  const part = given.part && parts[choose('part', parts, [given.part])[0]];
  const options = part ? { ...given, part } : given;
  const first = names.map((_, at) => listOf(at, options));
  // The first name of a list that was read without a header may be one.
  const topOf = (one: Listed): string =>
    one.hasScores || one.found.header !== false ? '' : one.scored.items[0];
  const finders = first.map(({ scored }) => isAmong(scored.items));
  const isAlone = (top: string, at: number): boolean =>
    !('header' in options) && top !== '' && finders.every((has, j) => j === at || !has(top));
  const headed = first.map(topOf).map((top, at) => heads(top, ITEM, NAME) && isAlone(top, at));
  const lists = first.map((one, j) => (headed[j] ? listOf(j, { ...options, header: true }) : one));
  const [tops, { found }] = [lists.map(topOf), lists[0]];
  const all = lists.map(({ scored }) => scored);
  const doubt = `${some(tops)} come first and are each in one list only, so they may be headers or items.`;
  if (!options.missing && tops.every(isAlone))
    throw new Unclear(doubt, [{ layout: 'judges-in-columns' }, { header: true }, ...RULES]);

  const judges = areDistinct(names.map(keyOf)) ? names : names.map((n, j) => `${n} (${j + 1})`);
  const areNameless = all.every(({ isNameless }) => isNameless);
  const scored = areNameless ? byPosition(all, judges) : byName(all, judges, options);
  if (!options.separator) requireOwnScores(lists, scored);
  const hasScores = lists.some((list) => list.hasScores);
  if (options.decimal && !hasScores) throw inapplicable('decimal', 'orderings have no numbers');

  const isCommon = ([name, value]: [string, unknown]): boolean =>
    name !== 'weights' && lists.every((one) => `${one.found[name as 'part']}` === String(value));
  const highest = judges.filter((_, j) => lists[j].found.highestFirst);
  const turned = highest[0] && { highestFirst: highest.length === judges.length || highest };
  const ofTop = (say: Say): string =>
    `${quote(tops[0])} begins every list, and was taken as an item. If it is a header, give ${say({ header: true })}.`;
  const notes = [`The lists were matched by ${areNameless ? 'position' : 'name'}.`];
  const strays = [...uses.values()].flatMap((same) => (same[names.length - 1] ? [] : same[0]));
  if (strays[0]) notes.push(`Not every input has the part ${some(strays)}, which is left out.`);
  const sharesTop = tops[0] !== '' && new Set(tops.map(keyOf)).size === 1;
  const skipped = lists.flatMap(({ found: { header }, skipped }, j) => {
    const heading = { where: `line ${header}`, what: `the header ${quote(all[j].judges[0])}` };
    const own = header ? [heading, ...skipped] : skipped;
    return own.map(({ where, what }) => ({ where: `${where} of ${judges[j]}`, what }));
  });
  return {
    format: lists.map(({ format }) => format).join('\n'),
    scored: { ...scored, headings: all.map((list) => list.judges[0]) },
    found: { ...Object.fromEntries(Object.entries(found).filter(isCommon)), ...turned },
    notes: [...notes, ...(sharesTop ? [ofTop] : []), ...lists.flatMap((list) => list.notes)],
    doubts: lists.find(({ doubts }) => doubts.length > 0)?.doubts ?? [],
    skipped,
    hasScores,
    parts: part ? parts : undefined,
  };
}
