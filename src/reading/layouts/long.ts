// The ways in which a table may have a line for each judge and item.
import { keysOf, nameOf, entriesOf, repeats, type Column } from '../columns.js';
import { onceFor } from '../memo.js';
import { isAmong } from '../names.js';
import type { Table } from '../table.js';
import type { ReadOptions } from '../types.js';
import { ASIDE, heads, ITEM, JUDGE, MEASURE, RANK, SCORE, WEIGHT } from '../words.js';
import { sharingGroups } from './orderings.js';
import type { Candidate } from './plan.js';
import { columnsNamed, frequencyColumn, isLabel, ofKind, referencesTo, without } from './roles.js';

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

/** The columns that could name judges, items or parts, and those of them that plainly hold names. */
function keysIn(table: Table, headed: (Column | undefined)[]): [Column[], Set<Column | undefined>] {
  const columns = without(ofKind(table, 'numbers', 'dressed', 'text'), sharingGroups(table).flat());
  const isId = (one: Column): boolean => isLabel(table, one) && !MEASURE.test(one.heading);
  const isName = (c: Column): boolean => (c.kind === 'text' ? !ASIDE.test(c.heading) : isId(c));
  const named = new Set([...headed, ...columns.filter(isName)]);
  const isWhole = ({ heading, values }: Column): boolean =>
    !heads(heading, RANK, SCORE) && values.every(Number.isInteger);
  const whole = columns[6] ? [] : columns.filter(isWhole);
  const keys = new Set([...columns.filter((one) => named.has(one)), ...whole]);
  return [columns[40] ? [] : [...keys].filter(repeats).slice(0, 6), named];
}

export function longCandidates(table: Table, options: ReadOptions): Candidate[] {
  const { layout, part, weights: counts } = options;
  if ((layout ?? 'long') !== 'long') return [];
  const columns = ofKind(table, 'numbers', 'dressed', 'text');
  const [own, isBare] = [columns.filter(({ heading }) => !ASIDE.test(heading)), !columns[3]];
  const [judge, item] = [JUDGE, ITEM].map((word) => own.find(({ heading }) => word.test(heading)));
  const [one, other] = judge && item ? [item, judge].filter(repeats) : [];
  const isHeaded = !!other || (isBare && !!one && (one === item || one.kind === 'text'));
  const [keys, named] = keysIn(table, [judge, item]);
  const texts = own.filter(({ kind }) => kind === 'text');
  const areKeysClear = !!texts[0] && !texts[4] && !without(texts, keys)[0];

  const roles = rolesGiven(table, options);
  const areNames = roles?.every(({ kind }, at) => (kind === 'text') === at < 2);
  const given = layout || isHeaded || areNames ? roles : undefined;
  const firsts = keys.filter((key) => keysOf(key).length > 1);
  const pairs = firsts.flatMap((first) => without(keys, [first]).map((key) => [first, key]));
  const weights = typeof counts === 'string' ? frequencyColumn(table, counts) : undefined;
  const isAside = (c: Column): boolean => !isBare && (isLabel(table, c) || WEIGHT.test(c.heading));
  const scores = ofKind(table, 'numbers', 'dressed').filter((c) => c !== weights && !isAside(c));
  // A stray repeat gets its own error.
  const tellApart = (some: Column[]): boolean => variety(crossingOf(some[0], some[1]), some) >= 0.8;
  const paired = given ? [] : pairs.filter(tellApart);
  const needsNoPart = paired.some((pair) => pair.every((key) => named.has(key)));
  const isTrusted = isHeaded && (!needsNoPart || tellApart([judge!, item!]));
  const isOpen = layout && columns.length === 3 && !paired.some(([, key]) => keysOf(key)[1]);
  const known = given ?? (isTrusted ? [judge!, item!] : isOpen ? columns.slice(0, 2) : undefined);

  return (known ? [known] : needsNoPart ? paired : pairs).flatMap(([judges, items, told]) => {
    const pair = [judges, items];
    const rows = crossingOf(judges, items);
    const varies = (c: Column, by: Column): boolean => variety(rows, [by, c]) > variety(rows, [by]);
    // A further column divides the table into parts if a judge is in several of them.
    const spans = (by: Column): boolean => varies(by, judges) || (!!given && by.index === 0);
    const others = without(keys, [judges, items, told]);
    const further = others.filter((by) => tellApart([judges, items, by]) && spans(by));
    const isPooled = further[0] ? !part && tellApart(pair) : known || tellApart(pair);
    const isAgainst = !given && (judge === items || item === judges);
    return [...(isPooled ? [undefined] : []), ...further].flatMap((by) => {
      const isFirst = (r: number): boolean => !by || entriesOf(by)[r] === entriesOf(by)[rows[0]];
      const [sample, seen] = [sampleOf(judges).filter(isFirst), rows.filter(isFirst)];
      const values = told ? [told] : without(scores, [judges, items, by]).slice(0, 4);
      const plain = values.filter(({ kind }) => kind === 'numbers');
      const headed = values.filter(({ heading }) => heads(heading, RANK, SCORE));
      const varying = values.filter((one) => !rows[20] || pair.every((key) => varies(one, key)));
      const only = [values, plain, headed, varying].find(({ length }) => length === 1);
      const areNamed = [...pair, isPooled ? items : by].every((key) => named.has(key));
      const isClear = !!(known ?? layout) || (areKeysClear && areNamed);
      const isSure = isClear && (!!only || isHeaded || !!layout);
      const crossings = variety(seen, [judges]) * variety(seen, [items]) * seen.length;
      const fill = variety(seen, [judges, items]) / crossings;
      const isFull = fill >= 0.5 && rows.length > 3;
      // Among equals: plain names, every judge with every item, and no parts.
      const shape = +named.has(judges) + +named.has(items) + (fill > 0.99 ? 2 : 0) - (by ? 5 : 0);
      return values.map((value) => ({
        ...{ layout: 'long' as const, judges, items, values: [value], weights, by, sample },
        change: { columns: referencesTo(table, [judges, items, value]) },
        hint: 3 * +isSure + +(judges === judge || items === item) + shape / 10,
        isUsual: !!layout && judges.index < items.index,
        isOffer: isAgainst || (only?.[0] ?? value) !== value || !(isClear || isFull),
        needsRanks: !!(by && isPooled) || (!isSure && !(isAgainst && isFull)),
      }));
    });
  });
}
