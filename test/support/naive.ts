// Definitions followed to the letter. Nothing here imports the project.

export const kinds = ['DISPLACEMENT', 'MOTZKIN_AREA'] as const;
export const upTo = (last) => Array.from({ length: last + 1 }, (_, i) => i);
export const areasOf = (n) => upTo(Math.floor((n * n) / 4));
export const sum = (values) => values.reduce((total, value) => total + value, 0n);

export function allPermutations(n) {
  if (n === 0) return [[]];
  return allPermutations(n - 1).flatMap((rest) =>
    upTo(n - 1).map((at) => rest.toSpliced(at, 0, n)),
  );
}

export function allPaths(n, height = 0) {
  if (height < 0 || height > n) return [];
  if (n === 0) return [''];
  return [...'DHU'].flatMap((step, i) =>
    allPaths(n - 1, height + i - 1).map((rest) => step + rest),
  );
}

export const displacement = (values) =>
  [...values].reduce((total, value, i) => total + Math.abs(value - i - 1), 0);

/** The height after each step. */
export function heights(path) {
  let height = 0;
  return [...path].map((step) => (height += 'DHU'.indexOf(step) - 1));
}

export const area = (path) => heights(path).reduce((total, height) => total + height, 0);

export const pathOfPermutation = (values) =>
  [...values]
    .map((value, i) => {
      const [item, source] = [i + 1, values.indexOf(i + 1) + 1];
      return value > item && source > item ? 'U' : value < item && source < item ? 'D' : 'H';
    })
    .join('');

export function blocksOfPath(path) {
  const levels = heights(path);
  const tally = (letter, level) =>
    levels.filter((h, i) => h === level && path[i] === letter).length;
  return upTo(Math.max(0, ...levels))
    .flatMap((level) => [tally('U', level), tally('H', level)])
    .slice(1);
}

const byArea = new Map();

/** The members of a set: permutations as arrays, paths as strings. */
export function membersOf(kind, n, k) {
  const key = `${kind} ${n}`;
  if (!byArea.has(key)) {
    const groups = areasOf(n).map(() => []);
    if (kind === 'DISPLACEMENT')
      allPermutations(n).forEach((p) => groups[displacement(p) / 2].push(p));
    else allPaths(n).forEach((path) => groups[area(path)].push(path));
    byArea.set(key, groups);
  }
  return byArea.get(key)[k] ?? [];
}

export const pathOfMember = (member) =>
  typeof member === 'string' ? member : pathOfPermutation(member);

export const areaOfMember = (member) =>
  typeof member === 'string' ? area(member) : displacement(member) / 2;

/**
 * Rows 0..last by the paper's last-fall recurrence, in plain BigInts. atLeast[l][a] weighs the paths
 * of area a whose last fall has at least l steps. There is no peak term at l = 0.
 */
export function lastFallRows(kind, last, lastColumn = Infinity) {
  const weighted = kind === 'DISPLACEMENT';
  let [two, one] = [[], [[1n]]];
  const rows = [[1n]];
  for (let n = 1; n <= last; n++) {
    const atLeast = [];
    const columns = upTo(Math.min(lastColumn, Math.floor((n * n) / 4)));
    for (let l = Math.min(n >> 1, Math.floor(Math.sqrt(lastColumn))); l >= 0; l--) {
      const [flat, peak] = weighted ? [BigInt(2 * l + 1), BigInt(l * l)] : [1n, 1n];
      atLeast[l] = columns.map(
        (a) =>
          (atLeast[l + 1]?.[a] ?? 0n) +
          (a >= l ? flat * (one[l]?.[a - l] ?? 0n) : 0n) +
          (l > 0 && a >= 2 * l - 1 ? peak * (two[l - 1]?.[a - 2 * l + 1] ?? 0n) : 0n),
      );
    }
    [two, one] = [one, atLeast];
    rows.push(atLeast[0]);
  }
  return rows;
}

export function log10Of(value: bigint) {
  const digits = String(value);
  return Math.log10(Number(`0.${digits.slice(0, 20)}`)) + digits.length;
}

/** Ranks in ascending order, ties sharing their mean. */
export const midRanks = (scores) =>
  scores.map(
    (s) => scores.filter((t) => t < s).length + (scores.filter((t) => t === s).length + 1) / 2,
  );

export const footrule = (x, y) => x.reduce((total, rank, i) => total + Math.abs(rank - y[i]), 0);
