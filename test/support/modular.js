// Far rows by the plain walk over heights, modulo one number. Nothing here imports the project.

/** A prime that is small enough for exact products in a double. */
const MODULUS = 2 ** 34 - 41;

export const reduced = (count) => Number(BigInt(count) % BigInt(MODULUS));

/** Entries 0..lastArea of rows 0..lastRow, for lastRow up to 1,000. */
export function modularRows(kind, lastRow, lastArea) {
  const top = Math.min(lastRow >> 1, Math.floor(Math.sqrt(lastArea)));
  const table = () => Array.from({ length: top + 2 }, () => new Float64Array(lastArea + 1));
  let [ways, next] = [table(), table()];
  ways[0][0] = 1;
  const rows = [ways[0].slice()];
  for (let n = 1; n <= lastRow; n++) {
    for (let h = 0; h <= Math.min(top, n, lastRow - n); h++) {
      const [rise, flat] = kind === 'DISPLACEMENT' ? [h * h, 2 * h + 1] : [Math.min(h, 1), 1];
      const [below, level, above, into] = [ways[Math.max(0, h - 1)], ways[h], ways[h + 1], next[h]];
      for (let area = 0; area + h <= lastArea; area++) {
        const sum = rise * below[area] + flat * level[area] + above[area];
        into[area + h] = sum - Math.floor(sum / MODULUS) * MODULUS;
      }
    }
    [ways, next] = [next, ways];
    rows.push(ways[0].slice());
  }
  return rows;
}
