// Reads all the inputs: one table, or one list from each input or from each sheet.
import { badInput } from '../errors.js';
import { sheetNames } from './formats/index.js';
import { InputReader } from './input.js';
import type { Listed, Wanted } from './listed.js';
import { createCache } from './memo.js';
import { inapplicable, Unclear, unclearOf } from './questions.js';
import { listerOfSeveral } from './several.js';
import type { Input, ReadOptions } from './types.js';

/** Readers, with the function that gives their lists together. */
interface ReaderGroup {
  readonly readers: readonly InputReader[];
  readonly list: (options: ReadOptions) => Listed;
}

/** The choice of all sheets comes after this many single ones, so that it is among those shown. */
const SHEETS_OFFERED_FIRST = 3;

function groupOf(inputs: readonly (Input & { sheet?: string })[], wanted: Wanted): ReaderGroup {
  const isOne = inputs.length === 1;
  const readers = inputs.map((one) => new InputReader(one, isOne ? wanted : 'one', one.sheet));
  const list = isOne
    ? (options: ReadOptions) => readers[0].list(options)
    : listerOfSeveral(readers);
  return { readers, list };
}

/** Each sheet as an input that is named after it. Other inputs stay as they are. */
function sheetsOf(inputs: readonly Input[], options: ReadOptions): (Input & { sheet?: string })[] {
  const names = inputs.map((input) => sheetNames(input, options));
  if (names.every((sheets) => !sheets)) throw inapplicable('allSheets', 'no input is a workbook');
  const sheets = inputs.flatMap((input, at) => {
    const prefix = inputs.length > 1 ? `${input.name}: ` : '';
    return names[at]?.map((sheet) => ({ ...input, name: prefix + sheet, sheet })) ?? [input];
  });
  if (sheets.length === 0) throw badInput('The workbook has no sheet with a table.');
  return sheets;
}

function requireFittingFormats(readers: readonly InputReader[], options: ReadOptions): void {
  const formats = readers.map(({ progress }) => progress.opened!.format);
  const reason = `the input is ${formats[0].description}`;
  const workbookCount = formats.filter(({ kind }) => kind === 'workbook').length;
  if (options.sheet !== undefined && workbookCount === 0) throw inapplicable('sheet', reason);
  for (const name of ['separator', 'encoding'] as const) {
    if (name in options && workbookCount === formats.length) throw inapplicable(name, reason);
  }
}

/** Adds "all sheets" to a question that asks which sheet to read. */
function withAllSheetsOffered(error: Unclear): Unclear {
  if (!error.changes.some(({ sheet }) => sheet !== undefined)) return error;
  const changes = error.changes.toSpliced(SHEETS_OFFERED_FIRST, 0, { allSheets: true });
  return new Unclear(error.phrase, changes, error.code);
}

/** Gives the lists of some inputs, for any options. */
export class Lister {
  /** The readers that the last options called for. */
  readers: readonly InputReader[] = [];
  private readonly groupCache = createCache<ReaderGroup>(2);
  private readonly listedCache = createCache<Listed>(1);

  constructor(
    private readonly inputs: readonly Input[],
    private readonly wanted: Wanted,
  ) {
    if (inputs.length === 0) throw badInput('There is no input to read.');
  }

  list(options: ReadOptions): Listed {
    // The direction, and which missing rule is given, make no difference to the lists.
    const key = { ...options, missing: options.missing !== undefined, highestFirst: undefined };
    return this.listedCache(key, () => this.listAfresh(options));
  }

  private listAfresh(options: ReadOptions): Listed {
    const { allSheets = false } = options;
    if (allSheets && options.sheet !== undefined) {
      throw inapplicable('sheet', 'all sheets are to be read');
    }
    const { readers, list } = this.groupCache(allSheets, () =>
      groupOf(allSheets ? sheetsOf(this.inputs, options) : this.inputs, this.wanted),
    );
    this.readers = readers;
    try {
      const listed = list(options);
      requireFittingFormats(readers, options);
      return listed;
    } catch (error) {
      throw withAllSheetsOffered(unclearOf(error));
    }
  }
}
