// Tells an edit that corrects a box's text from one that puts other data in its place.

/** The part of `before` that an edit has removed, and what it has put there. */
function findChange(before: string, after: string): { removed: string; inserted: string } {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    removed: before.slice(head, before.length - tail),
    inserted: after.slice(head, after.length - tail),
  };
}

/**
 * Whether an edit removes most of a text, or writes over several of its lines. The second case is a
 * table that is pasted over another with the same names, of which only the numbers differ.
 */
export function isReplacement(before: string, after: string): boolean {
  const { removed, inserted } = findChange(before, after);
  const removesMost = removed.length > before.length / 2;
  const overwritesLines = removed.trim().includes('\n') && inserted.trim() !== '';
  return removesMost || overwritesLines;
}
