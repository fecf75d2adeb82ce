// Finds the name that a user probably meant to type.

/** A name may be this many letters off, or one if it is short. More would match unrelated names. */
const MAX_EDITS = 2;
const SHORT_NAME_LENGTH = 4;

/** Levenshtein's distance, in which swapping two neighbouring letters also counts as one edit. */
function editDistance(from: string, to: string): number {
  // rows[i][j] is the distance between the first i letters of `from` and the first j of `to`.
  const rows = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replacing = rows[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const swapping = isSwap ? rows[i - 2][j - 2] + 1 : Infinity;
      row.push(Math.min(replacing, swapping, rows[i - 1][j] + 1, row[j - 1] + 1));
    }
    rows.push(row);
  }
  return rows[from.length][to.length];
}

/** A name without what people often type differently: letter case, dashes and underscores. */
export function simplifyName(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

/** The known name nearest to a typed one, if any is near. Letter case and dashes do not count. */
export function nearestName(typed: string, known: readonly string[]): string | undefined {
  const simplified = simplifyName(typed);
  let nearest: string | undefined;
  let fewestEdits = Infinity;
  for (const name of known) {
    // Any other letter is one edit away from a name of one letter, such as n.
    const usualEdits = name.length <= SHORT_NAME_LENGTH ? 1 : MAX_EDITS;
    const allowedEdits = Math.min(usualEdits, name.length - 1);
    if (Math.abs(simplified.length - simplifyName(name).length) > allowedEdits) continue;
    const edits = editDistance(simplified, simplifyName(name));
    if (edits > allowedEdits || edits >= fewestEdits) continue;
    nearest = name;
    fewestEdits = edits;
  }
  return nearest;
}
