// From inputs to their lists. Each step is kept for the next try, until an option changes it.
import { badInput } from '../errors.js';
import { ABSENT } from './cells.js';
import { readBallots } from './formats/ballots.js';
import { openInput, type Opened } from './formats/index.js';
import { Cells, oneColumn, type Grid, type Row } from './grid.js';
import { withJudges } from './judges.js';
import { readTable } from './layouts/index.js';
import type { Listed, Wanted } from './layouts/plan.js';
import { lastOf } from './memo.js';
import { inapplicable, some, Unclear } from './questions.js';
import { joinInputs, type Lister } from './several.js';
import { tableOf, type Table } from './table.js';
import type { Input, Layout, ReadOptions } from './types.js';
import { heads, ID, ITEM, JUDGE, NAME, RANK } from './words.js';

/** Text on one line is a list, like a column. */
function asColumn(grid: Grid<Cells>, options: ReadOptions): Grid<Cells> {
  const { line, cells } = grid.rows.row(0);
  const list = { line, cells: cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1) };
  const rows = new Cells(oneColumn([list]), options);
  const format = grid.format.replace(/^text/, 'a list on one line,');
  return { ...grid, format, rows, implied: { header: false } };
}

/** In a lone column of numbers, only its line says which item a number is for, so empty lines count. */
function* withEmptyLines({ cells, rows, header, skipped }: Table): Generator<Row> {
  const taken = new Set(skipped.map(({ where }) => where));
  let line = header || cells.lineOf(rows[0]);
  for (const row of rows) {
    while (++line < cells.lineOf(row))
      if (!taken.has(`line ${line}`)) yield { line, cells: [ABSENT] };
    yield cells.row(row);
    line = cells.lineOf(row);
  }
}

function listerOfOne(input: Input, wanted: Wanted, seen: Opened[]): Lister {
  const [lastOpened, lastTable] = [lastOf<Opened>(), lastOf<Table>()];
  return (given) => {
    const { sheet, separator, encoding, decimal, header, na, columns } = given;
    const parsing = { sheet, separator, encoding, decimal };
    const opened = lastOpened(parsing, () => openInput(input, given));
    seen.push(opened);
    if (!('rows' in opened)) return withJudges(readBallots(opened, given), columns);
    const { height, width } = opened.rows;
    const isLine = height === 1 && width > 1 && opened.format.startsWith('text');
    // Among several, a lone line and a lone column are the same list, whichever the layout names.
    const way = height === 1 && !isLine ? 'rows' : 'columns';
    const isEither = wanted === 'one' && Math.min(height, width) === 1;
    const layout = isEither ? (given.layout?.replace(/rows|columns/, way) as Layout) : given.layout;
    const options = { ...given, ...(layout && { layout }) };
    const grid = isLine && !layout?.endsWith('rows') ? asColumn(opened, options) : opened;
    let table = lastTable({ ...parsing, header, na, layout }, () => tableOf(grid, options));
    const hasGaps = table.cells.lineOf(table.rows.at(-1)!) > table.rows.length + +table.header;
    if (hasGaps && !table.columns[1] && /^(judges|numbers)/.test(layout ?? table.columns[0].kind)) {
      const cells = new Cells(withEmptyLines(table), options);
      table = { ...table, cells, rows: new Int32Array(cells.height).map((_, row) => row) };
    }
    const listed = readTable(grid, table, options, wanted);
    if (decimal && !listed.hasScores && !listed.scored.weights && wanted !== 'one')
      throw inapplicable('decimal', 'orderings have no numbers');
    const { items } = listed.scored;
    const mayBeHeader = height === 1 && wanted !== 'one' && header !== false && !listed.hasScores;
    if (!mayBeHeader || !heads(items[0], ITEM, JUDGE, NAME, ID, RANK, /^timestamp$/i))
      return listed;
    const fault = `There is a header (${some(items)}), but nothing below it.`;
    throw new Unclear(fault, [{ header: false }]);
  };
}

export function listerOf(inputs: readonly Input[], wanted: Wanted): Lister {
  if (inputs.length === 0) throw badInput('There is no input to read.');
  const [seen, last] = [[] as Opened[], lastOf<Listed>()];
  const names = inputs.map(({ name }) => name);
  const each = inputs.map((input) => listerOfOne(input, inputs.length > 1 ? 'one' : wanted, seen));
  function list(options: ReadOptions): Listed {
    const listed = each.length > 1 ? joinInputs(each, names, options) : each[0](options);
    const formats = seen.splice(0).map(({ format }) => format);
    for (const name of ['sheet', 'separator', 'encoding'] as const)
      if (name in options && formats.every((one) => (name === 'sheet') !== one.includes('xlsx')))
        throw inapplicable(name, `the input is ${formats[0]}`);
    return listed;
  }
  // The direction, and which missing rule is given, make no difference yet.
  const blurred = (own: ReadOptions): ReadOptions => ({ missing: own.missing && 'TIED_LAST' });
  return (own) => last({ ...own, ...blurred(own), highestFirst: false }, () => list(own));
}
