// Reads one input. Each step is kept for the next reading, until an option changes it.
import { readBallots } from './formats/ballots.js';
import { openInput, type Opened } from './formats/index.js';
import { Cells, oneColumn, type Grid } from './grid.js';
import { fixedRoles, impliedBy } from './implied.js';
import { withJudges } from './judges.js';
import type { Listed, Wanted } from './listed.js';
import { createCache } from './memo.js';
import { inapplicable, some, Unclear } from './questions.js';
import { readTable, type TableProgress } from './roles/read-table.js';
import { isByRow, isOrderings } from './roles/roles.js';
import { bodyOf, type TrimmedBody } from './table/body.js';
import { mayBePacked } from './table/packed.js';
import { referencesIn, ROLE_OPTIONS, statesNames, statesRoles } from './table/stated.js';
import { tableOf, unpackBody, withEmptyLines, type Table } from './table/table.js';
import type { Input, Layout, ReadOptions } from './types.js';
import { ID, ITEM, JUDGE, matchesAny, NAME, RANK } from './words.js';

/** How far the last reading of an input has come. */
export interface Progress extends TableProgress {
  opened?: Opened;
  body?: TrimmedBody;
  /** What the format has settled. */
  implied?: ReadOptions;
}

const TIMESTAMP = /^timestamp$/i;
const LEADING_TEXT = /^text/;

/** Text on one line is a list, like a column. */
function asColumn(grid: Grid<Cells>, options: ReadOptions): Grid<Cells> {
  const { line, cells } = grid.rows.row(0);
  const list = { line, cells: cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1) };
  const description = grid.format.description.replace(LEADING_TEXT, 'a list on one line,');
  const rows = new Cells(oneColumn([list]), options);
  return { ...grid, format: { ...grid.format, description }, rows, implied: { header: false } };
}

function turned(layout: Layout, way: 'rows' | 'columns'): Layout {
  if (layout === 'long') return layout;
  return isOrderings(layout) ? `orderings-in-${way}` : `judges-in-${way}`;
}

/** One line alone may be a header whose rows are missing. */
function withCheckOfLoneLine(listed: Listed, given: ReadOptions): Listed {
  const { items } = listed.scored;
  const beginsLikeHeader = matchesAny(items[0] ?? '', ITEM, JUDGE, NAME, ID, RANK, TIMESTAMP);
  if (beginsLikeHeader && given.header !== false && !listed.hasScores && !statesRoles(given)) {
    const fault = `There is a header (${some(items)}), but nothing below it.`;
    throw new Unclear(fault, [{ header: false }]);
  }
  if (given.layout !== undefined || statesNames(given)) return listed;
  const doubt = {
    phrase: 'The input has one line. It was taken as one list, but may be a header with no rows.',
    changes: [{ layout: listed.found.layout }],
    isAlwaysRaised: true,
  };
  return { ...listed, doubts: [...listed.doubts, doubt] };
}

/** Reads one input, or one sheet of it, with any options. */
export class InputReader {
  progress: Progress = {};
  private readonly openedCache = createCache<Opened>(1);
  private readonly bodyCache = createCache<TrimmedBody>(1);
  private readonly unpackedCache = createCache<TrimmedBody>(2);
  private readonly tableCache = createCache<Table>(1);

  constructor(
    readonly input: Input,
    private readonly wanted: Wanted,
    private readonly sheet?: string,
  ) {}

  list(given: ReadOptions): Listed {
    this.progress = {};
    const { sheet = this.sheet, separator, encoding, decimal, fileMegabytes } = given;
    const parsing = { sheet, separator, encoding, decimal, fileMegabytes };
    const options = sheet === undefined ? given : { ...given, sheet };
    const opened = this.openedCache(parsing, () => openInput(this.input, options));
    this.progress.opened = opened;
    if ('rows' in opened) return this.listGrid(opened, given, parsing);

    const stated = ROLE_OPTIONS.find((option) => referencesIn(given, option).length > 0);
    if (stated) throw inapplicable(stated, 'a PrefLib file has no columns');
    return withJudges(readBallots(opened, given), given.columns);
  }

  private listGrid(opened: Grid<Cells>, asked: ReadOptions, parsing: ReadOptions): Listed {
    const { wanted, progress } = this;
    const { height, width } = opened.rows;
    const isLine =
      height === 1 && width > 1 && opened.format.kind === 'separated' && !statesRoles(asked);
    let given = asked;
    // Among several inputs, a lone line and a lone column are the same, whichever the layout names.
    if (asked.layout && wanted === 'one' && Math.min(height, width) === 1) {
      const way = height === 1 && !isLine ? 'rows' : 'columns';
      given = { ...asked, layout: turned(asked.layout, way) };
    }
    const isTurned = isLine && !(given.layout && isByRow(given.layout));
    const grid = isTurned ? asColumn(opened, given) : opened;

    const fixed = fixedRoles(grid, given);
    const isFixed = fixed !== undefined;
    const implied = impliedBy(grid, given, fixed);
    progress.implied = implied;
    const options = { ...implied, ...given, ...fixed };
    const table = this.tableFor(grid, { ...given, ...fixed }, { parsing, isTurned });
    const read = readTable({ grid, table, options, given, wanted, isFixed, progress });
    const listed = { ...read, found: { ...implied, ...read.found } };

    if (wanted === 'one') return listed;
    if (given.decimal && !listed.hasScores && !listed.scored.weights) {
      throw inapplicable('decimal', 'orderings have no numbers');
    }
    return height === 1 ? withCheckOfLoneLine(listed, given) : listed;
  }

  private tableFor(grid: Grid<Cells>, options: ReadOptions, gridKey: object): Table {
    const { header, judge, item, skip, where, na, layout } = options;
    const bodyKey = { gridKey, header, judge, item, skip, where };
    const body = this.bodyCache(bodyKey, () => bodyOf(grid, options));
    this.progress.body = body;
    const packingKey = { bodyKey, layout, mayBePacked: mayBePacked(options) };
    const unpacked = this.unpackedCache(packingKey, () => unpackBody(body, options));
    // Most tables are the same in every layout, which spares the work for each choice and part.
    const dependsOnLayout = unpacked !== body || body.headings.length === 1;
    const tableKey = { bodyKey, na, packingKey: dependsOnLayout ? packingKey : undefined };
    return this.tableCache(tableKey, () => withEmptyLines(tableOf(unpacked, options), options));
  }
}
