// Shortens names for a chart's axis or a table's headings, so that they can still be told apart.

/** A name as its characters, so that no cut falls within a surrogate pair. */
type Characters = readonly string[];

function commonStartLength(a: Characters, b: Characters): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Keeps a stretch of a name that has the word in which it differs from the most similar other. */
function shortenName(name: Characters, others: readonly Characters[], maxLength: number): string {
  if (name.length <= maxLength) return name.join('');
  const shared = Math.max(0, ...others.map((other) => commonStartLength(name, other)));
  // The stretch leaves room for an ellipsis at each end.
  const kept = maxLength - 2;
  const wordStart = name.slice(0, shared).lastIndexOf(' ') + 1;
  // A long word is entered midway, or the stretch could end before the difference.
  const latestStart = shared - wordStart < kept ? wordStart : shared - Math.floor(kept / 2);
  // If the rest of the name leaves room, the words before it are kept too.
  const firstThatFits = name.indexOf(' ', name.length - kept - 1) + 1;
  const start = firstThatFits > 0 ? Math.min(latestStart, firstThatFits) : latestStart;
  const end = start + kept;
  const stretch = name.slice(start, end).join('').trim();
  return `${start > 0 ? '…' : ''}${stretch}${end < name.length ? '…' : ''}`;
}

/**
 * Shortens each name to about `maxLength` characters. If two labels would still be equal, every
 * label begins with its position in the list.
 */
export function shortenNames(names: readonly string[], maxLength: number): string[] {
  const all = names.map((name) => [...name]);
  const labels = all.map((name, index) => shortenName(name, all.toSpliced(index, 1), maxLength));
  if (new Set(labels).size === labels.length) return labels;
  return labels.map((label, index) => `${index + 1}. ${label}`);
}
