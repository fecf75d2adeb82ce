// The ways in which a table of names may hold orderings.
import { isNumber } from '../cells.js';
import { entriesOf, keysOf, repeats, type Column } from '../columns.js';
import { onceFor } from '../memo.js';
import { groupsBy } from '../names.js';
import type { Table } from '../table.js';
import type { ReadOptions } from '../types.js';
import { ASIDE, heads, ID, JUDGE, NAME, NUMBERED_RANK, PLACE, RANK, WEIGHT } from '../words.js';
import type { Candidate, Wanted } from './plan.js';
import { weightsOf, inOrder, isCounting, isLabel, ofKind, planOf, scoreColumns } from './roles.js';

export const isPlace = ({ heading }: Column): boolean =>
  heads(heading, PLACE, NUMBERED_RANK, /^[VX]?\d{1,3}$/);
const textsOf = (table: Table): Column[] =>
  ofKind(table, 'text', 'dressed').filter(({ heading }) => !ASIDE.test(heading));

/** Times meet only by chance, bands stand among ranks, and places are no names. */
function areValues(group: Column[]): boolean {
  if (group.some(({ kind }) => kind !== 'dressed')) return false;
  const keys = [...new Set(group.flatMap(keysOf))];
  const areSparse = 2 * keys.length > group.length * entriesOf(group[0]).length;
  return areSparse || keys.some((key) => isNumber(key) || PLACE.test(key));
}

/** The groups of columns that have names in common, other than yes and no beside scores. */
export const sharingGroups = onceFor((table: Table): readonly Column[][] => {
  const [texts, hasScores] = [textsOf(table), ofKind(table, 'numbers').length > 1];
  const [firsts, parents] = [new Map<string, number>(), [...texts.keys()]];
  const rootOf = (c: number): number => (parents[c] === c ? c : (parents[c] = rootOf(parents[c])));
  texts.forEach((column, c) => {
    const keys = texts.length > 1 ? keysOf(column) : [];
    if (hasScores && keys.every((key) => /^(yes|no|true|false)$/.test(key))) return;
    for (const key of keys) {
      const first = firsts.get(key);
      if (first === undefined) firsts.set(key, c);
      else parents[rootOf(c)] = rootOf(first);
    }
  });
  const positions = new Map(texts.map((column, c) => [column, c]));
  const groups = [...groupsBy(texts, (column) => rootOf(positions.get(column)!)).values()];
  return groups.filter((group) => group.length > 1 && !areValues(group));
});

/** The share of the first rows in which a name stands twice among these columns. One such name may be forgiven. */
export function repeatShare(columns: readonly Column[], forgives = false): number {
  const rows = (columns[0] ? entriesOf(columns[0]) : []).slice(0, 300).map((_, r) => {
    const [names, seen] = [columns.map((column) => entriesOf(column)[r]), new Set<string>()];
    return new Set(names.filter((name) => name && seen.size === seen.add(name).size));
  });
  const twice = forgives ? new Set(rows.flatMap((names) => [...names])) : [];
  const others = (name: string): number => rows.filter((all) => all.size > +all.has(name)).length;
  return Math.min(...['', ...twice].slice(0, 20).map(others)) / rows.length;
}

/** The columns of places, where each row is an ordering. */
function placesAcross(table: Table, sharing: Set<Column>, numeric: readonly Column[]): Column[] {
  const { header, rows, columns } = table;
  const arePlaces = [...sharing].every(isPlace);
  const texts = textsOf(table).filter((column) => {
    if (heads(column.heading, JUDGE, NAME, ID)) return false;
    if (sharing.has(column) || isPlace(column) || rows.length === 1) return true;
    if (!header) return column.index > 0 || repeats(column);
    // Unanimous judges share no name between two places.
    return sharing.size === 0 ? column.heading !== '' : !arePlaces && keysOf(column).length === 1;
  });
  // A name such as 1917 can fill most of a place.
  const [items, known] = [new Set(texts), new Set(numeric.length > 0 ? texts.flatMap(keysOf) : [])];
  const isInside = ({ index }: Column): boolean =>
    !header && (rows.length === 1 || (index > 0 && items.has(columns[index + 1])));
  const isItems = (c: Column): boolean => isPlace(c) || isInside(c) || known.has(entriesOf(c)[0]);
  return inOrder(texts, numeric.filter(isItems));
}

/** Whether the names rather than the numbers hold the rankings. */
export function areNamesMore(table: Table, wanted: Wanted): boolean {
  const sharing = new Set(sharingGroups(table).flat());
  const scores = scoreColumns(table, wanted).filter((column) => !sharing.has(column));
  const proper = scores.filter(({ heading }) => !heads(heading, WEIGHT, RANK));
  const texts = ofKind(table, 'text').length;
  const isUnanimous = texts > 1 && scores.every(({ heading }) => WEIGHT.test(heading));
  const isOneLine = table.rows.length === 1 && texts > Math.max(1, scores.length);
  return scores.length === 0 || isUnanimous || isOneLine || sharing.size > proper.length;
}

export function orderingCandidates(table: Table, told: ReadOptions, wanted: Wanted): Candidate[] {
  const [{ header, columns }, height, { layout, weights }] = [table, table.rows.length, told];
  const unpacked = columns.filter(({ isUnpacked }) => isUnpacked);
  if (unpacked.length > 0) return [planOf(table, 'orderings-in-rows', unpacked, weights)];
  const [groups, texts] = [sharingGroups(table), textsOf(table)];
  const isOffer = !layout && !areNamesMore(table, wanted);
  if (isOffer && !groups[0] && !texts.filter((one) => !keysOf(one)[1])[2]) return [];
  // Columns that mostly repeat each other, as a precinct and its ballot style do, are no places.
  const sound = groups.filter((group) => repeatShare(group) < 0.5);
  const sharing = new Set((sound.length > 0 ? sound : groups).flat());
  const isName = (one: Column): boolean => !isLabel(table, one) && !RANK.test(one.heading);
  const frequency = layout === 'orderings-in-columns' ? undefined : weightsOf(table, weights);
  const numeric = ofKind(table, 'numbers').filter((one) => one !== frequency && isName(one));
  const areIds = layout && groups.length === 0 && numeric.length > texts.length;
  const across = areIds ? numeric : placesAcross(table, sharing, numeric);
  const down = areIds ? numeric : groups.length > 0 ? inOrder(...groups) : texts;
  // Where nothing else decides: the number of judges that is wanted, and then the kind of headings.
  const isPair = wanted === 'two' && (height === 2) !== (down.length === 2);
  const [hasCustom, areRows] = [isPair || !!header, isPair ? height === 2 : across.every(isPlace)];
  const found: Candidate[] = [];
  if (layout || height === 1 || down.length !== 1 || across.length > 1) {
    const hasPlaces = across.length > 1 && across.every(({ heading }) => PLACE.test(heading));
    const hint = hasPlaces ? 3 : Number(columns.some(({ heading }) => JUDGE.test(heading)));
    const plan = { ...planOf(table, 'orderings-in-rows', across, weights), hint, isOffer };
    // Numbers before the orderings, with no heading, are ids only if they count up.
    const before = !header && height > 1 && weights === undefined && across[0] !== columns[0];
    const mayCount = before && columns[0].kind === 'numbers' && !isCounting(columns[0]);
    for (const change of mayCount ? [{ weights: '1' }, { weights: false } as const] : [{}])
      found.push({ ...plan, change, needsRanks: isOffer, isUsual: hasCustom && areRows });
  }
  if (!layout && height === 1) return found;
  const plan = { ...planOf(table, 'orderings-in-columns', down), needsRanks: isOffer };
  // A name that fills a place can stand in no ordering down that column.
  const isBarred = !layout && across.length > 1 && across.some(repeats) && !repeatShare(across);
  const [hint, isUsual] = [plan.places && header ? 2 : 0, hasCustom && !areRows];
  return [...found, { ...plan, hint, isUsual, isOffer: isOffer || isBarred }];
}
