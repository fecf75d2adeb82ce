// The ways in which a table may have a line for each judge and item.
import { entriesOf, keysOf, nameOf, repeats, type Column } from '../columns.js';
import { onceFor } from '../memo.js';
import { isAmong } from '../names.js';
import type { Table } from '../table.js';
import type { Layout, ReadOptions } from '../types.js';
import { ASIDE, heads, ITEM, JUDGE, MEASURE, RANK, SCORE, WEIGHT } from '../words.js';
import { sharingGroups } from './orderings.js';
import type { Candidate } from './plan.js';
import { columnsNamed, filledIn, weightsOf, isLabel, referencesTo, without } from './roles.js';

/** Those of the rows that have one of some names in a column, up to a most. */
function having(column: Column, names: string[], rows: Iterable<number>, most: number): number[] {
  const [entries, wanted, found] = [entriesOf(column), new Set(names), [] as number[]];
  for (const r of rows) if (wanted.has(entries[r]) && found.push(r) === most) break;
  return found;
}

/** The positions of all the rows of the first judges, since only whole lists show whether they are rankings. */
const sampleOf = onceFor((judges: Column) =>
  having(judges, keysOf(judges).slice(0, 30), entriesOf(judges).keys(), 90_000),
);

/** Of those, the rows of the first and last items, which show how the columns depend on each other. */
const crossingOf = (judges: Column, items: Column): number[] =>
  having(items, keysOf(items).toSpliced(15, keysOf(items).length - 30), sampleOf(judges), 3000);

/** The share of the rows that differ in these columns. */
function variety(rows: readonly number[], columns: Column[]): number {
  const keys = rows.map((r) => columns.map((column) => entriesOf(column)[r]).join('\n'));
  return new Set(keys).size / rows.length;
}

/** The columns of judge, item and rank, if the option begins with them. */
export function rolesGiven(table: Table, { columns = [] }: ReadOptions): Column[] | undefined {
  const [first, isHeading] = [columns.slice(0, 3), isAmong(table.columns.map(nameOf))];
  const isColumn = (given: string): boolean =>
    isHeading(given) || Number(given.replace('column ', '')) <= table.columns.length;
  return first[2] && first.every(isColumn) ? columnsNamed(table, first) : undefined;
}

/** What the columns could be, before any two of them are tried together. */
interface Keys {
  /** Those in which something repeats, and so could name judges, items or parts. */
  readonly keys: Column[];
  /** Those that plainly hold names. */
  readonly named: Set<Column | undefined>;
  /** Judges and items by their headings, and whether the data bear that out. */
  readonly headed: (Column | undefined)[];
  readonly isHeaded: boolean;
}

function keysIn(table: Table): Keys {
  const all = filledIn(table);
  const own = all.filter(({ heading }) => !ASIDE.test(heading));
  const headed = [JUDGE, ITEM].map((word) => own.find(({ heading }) => word.test(heading)));
  const [one, other] = headed.every(Boolean) ? (headed as Column[]).filter(repeats) : [];
  const isHeaded = !!other || (!all[3] && !!one && (one === headed[1] || one.kind === 'text'));
  const columns = without(all, sharingGroups(table).flat());
  const isId = (c: Column): boolean => isLabel(table, c) && !MEASURE.test(c.heading);
  const isName = (c: Column): boolean => (c.kind === 'text' ? !ASIDE.test(c.heading) : isId(c));
  const named = new Set([...headed, ...columns.filter(isName)]);
  const isWhole = ({ heading, values }: Column): boolean =>
    !columns[6] && !heads(heading, RANK, SCORE) && values.every(Number.isInteger);
  const others = columns.filter((c) => !named.has(c) && (c.kind === 'text' || isWhole(c)));
  const keys = columns[40] ? [] : [...columns.filter((c) => named.has(c)), ...others];
  return { keys: keys.filter(repeats).slice(0, 6), named, headed, isHeaded };
}

/** Whether judge, item and any further column tell the lines apart. A stray repeat gets its own error. */
const tellApart = (some: Column[]): boolean => variety(crossingOf(some[0], some[1]), some) >= 0.8;

/** The columns of judges and items to try, and whether options or headings have settled them. */
function pairsOf(table: Table, found: Keys, layout?: Layout): [Column[][], boolean] {
  const [{ keys, named, isHeaded }, headed] = [found, found.headed as Column[]];
  const firsts = keys.filter((key) => keysOf(key).length > 1);
  const pairs = firsts.flatMap((first) => without(keys, [first]).map((key) => [first, key]));
  const paired = pairs.filter(tellApart);
  const needsNoPart = paired.some((pair) => pair.every((key) => named.has(key)));
  if (isHeaded && (!needsNoPart || tellApart(headed))) return [[headed], true];
  const isOpen = layout && filledIn(table).length === 3 && !paired.some((two) => keysOf(two[1])[1]);
  return isOpen ? [[filledIn(table).slice(0, 2)], true] : [needsNoPart ? paired : pairs, false];
}

export function longCandidates(table: Table, options: ReadOptions): Candidate[] {
  const { layout, part, weights: counts } = options;
  if ((layout ?? 'long') !== 'long') return [];
  const [found, roles] = [keysIn(table), rolesGiven(table, options)];
  const { keys, named, headed, isHeaded } = found;
  const areNames = roles?.every(({ kind }, at) => (kind === 'text') === at < 2);
  const given = layout || isHeaded || areNames ? roles : undefined;
  const [pairs, isKnown] = given ? [[given], true] : pairsOf(table, found, layout);
  const weights = typeof counts === 'string' ? weightsOf(table, counts) : undefined;
  const all = filledIn(table);
  const isAside = (c: Column): boolean => !!all[3] && (isLabel(table, c) || WEIGHT.test(c.heading));
  const scores = all.filter((c) => c.kind !== 'text' && c !== weights && !isAside(c));
  const texts = all.filter(({ kind, heading }) => kind === 'text' && !ASIDE.test(heading));
  const areTextsKeys = !!texts[0] && !texts[4] && !scores[8] && !without(texts, keys)[0];

  return pairs.flatMap(([judges, items, told]) => {
    const [pair, rows] = [[judges, items], crossingOf(judges, items)];
    const varies = (c: Column, by: Column): boolean => variety(rows, [by, c]) > variety(rows, [by]);
    // Unasked, a further column divides the table into parts only if a judge is in several of them.
    const spans = (by: Column): boolean =>
      varies(by, judges) || (!!part && 1 in keysOf(by)) || (!!given && by.index === 0);
    const others = without(keys, [judges, items, told]);
    const further = others.filter((by) => tellApart([judges, items, by]) && spans(by));
    const isPooled = further[0] ? !part && tellApart(pair) : isKnown || tellApart(pair);
    const isAgainst = !given && (headed[0] === items || headed[1] === judges);
    return [...(isPooled ? [undefined] : []), ...further].flatMap((by) => {
      const isFirst = (r: number): boolean => !by || entriesOf(by)[r] === entriesOf(by)[rows[0]];
      const [sample, seen] = [sampleOf(judges).filter(isFirst), rows.filter(isFirst)];
      // Of several columns of numbers, the scores are the only one with some trait.
      const values = told ? [told] : without(scores, [judges, items, by]).slice(0, 4);
      const plain = values.filter(({ kind }) => kind === 'numbers');
      const called = values.filter(({ heading }) => heads(heading, RANK, SCORE));
      const varying = values.filter((one) => !rows[20] || pair.every((key) => varies(one, key)));
      const only = [values, plain, called, varying].find(({ length }) => length === 1);
      const areNamed = [...pair, isPooled ? items : by].every((key) => named.has(key));
      const isClear = isKnown || !!layout || (areTextsKeys && areNamed);
      const isSure = isClear && (!!only || isHeaded || !!layout);
      const crossings = variety(seen, [judges]) * variety(seen, [items]) * seen.length;
      const fill = variety(seen, pair) / crossings;
      const isFull = fill >= 0.5 && rows.length > 3;
      // Among equals: plain names, every judge with every item, and no parts.
      const shape = +named.has(judges) + +named.has(items) + (fill > 0.99 ? 2 : 0) - (by ? 5 : 0);
      return values.map((value) => ({
        ...{ layout: 'long' as const, judges, items, values: [value], weights, by, sample },
        change: { columns: referencesTo(table, [judges, items, value]) },
        hint: 3 * +isSure + +(judges === headed[0] || items === headed[1]) + shape / 10,
        isUsual: !!layout && judges.index < items.index,
        isOffer: isAgainst || (only?.[0] ?? value) !== value || !(isClear || isFull),
        needsRanks: !!(by && isPooled) || (!isSure && !(isAgainst && isFull)),
      }));
    });
  });
}
