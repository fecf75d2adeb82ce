// The caption of the grid that `disarray inspect` and the explorer show.

/** What the caption needs to know of a table. Only its first rows and columns are shown. */
interface ShownTable {
  readonly name: string;
  readonly format: string;
  readonly lines: readonly unknown[];
  readonly rowCount: number;
  readonly columns: readonly unknown[];
  readonly columnCount: number;
}

function describeShare(shown: number, count: number, noun: string): string {
  const all = `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
  return shown < count ? `the first ${shown} of ${all}` : all;
}

/** Such as "wines.csv is text separated by commas. The grid shows 6 rows and 4 columns." */
export function describeTable(table: ShownTable): string {
  const format = `${table.name} is ${table.format}.`;
  if (table.columnCount === 0) return `${format} It has no columns that could be given a role.`;
  const rows = describeShare(table.lines.length, table.rowCount, 'row');
  const columns = describeShare(table.columns.length, table.columnCount, 'column');
  return `${format} The grid shows ${rows} and ${columns}.`;
}
