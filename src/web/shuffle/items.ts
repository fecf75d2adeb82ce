// A list as text, with one item to a line. The lines are counted as `disarray shuffle` counts
// them, so that the same text, settings and seed give the same order in both.

/** Splits a text into its items. A blank line is an item, but a final line break begins none. */
export function itemsOfText(text: string): string[] {
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** Writes items as lines. The last line has an ending too, or a blank last item would be lost. */
export function textOfItems(items: readonly string[]): string {
  return items.map((item) => `${item}\n`).join('');
}

/** Whether an item has nothing to see. */
export function isBlank(item: string): boolean {
  return item.trim() === '';
}
