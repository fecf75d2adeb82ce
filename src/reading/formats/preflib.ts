// Splits a PrefLib file of orders (soc, soi, toc or toi) into its items' names and its orders.
// Since 2022 the header has lines such as "# ALTERNATIVE NAME 1: Rioja". The old form has the
// number of items, a line such as "1,Rioja" for each, and a line of three totals.
import { badInput, quote } from '../../errors.js';
import type { Account } from '../grid.js';
import type { Skipped } from '../types.js';
import { linesOf, MAX_SKIPPED, skippedLine, type Line, type Source } from './source.js';

/** The parts of a PrefLib file. */
export interface Ballots extends Account {
  /** What follows the count of an order: a colon, or in the old form a comma. */
  readonly mark: ':' | ',';
  /** The name of each item, by its number. */
  readonly names: Map<number, string>;
  /** Lines such as "9: 3,{1,2},4", which says that nine voters gave this order. */
  readonly orders: Line[];
  /** What the header says, which the content overrules. */
  readonly totals: { items?: number; voters?: number };
}

/** The form of a file is recognised from this many characters, which covers a long description. */
const SAMPLE_LENGTH = 65536;

/** Matches the name of a PrefLib file, such as "sushi.soc" or "votes.toi.gz". */
const FILE_NAME = /\.[st]o[ci](\.gz)?$/i;

/** Matches a line that only PrefLib's header has, such as "# DATA TYPE: soc". */
const TELLING_HEADER = /^#\s*(ALTERNATIVE\s+NAME\s+\d+|DATA\s+TYPE|NUMBER\s+ALTERNATIVES)\s*:/im;

/** Matches the count at the start of an order in the new form, such as "9:". */
const ORDER_START = /^\d+ *:/m;

/** Matches a line of the header, such as "# TITLE: Sushi", and captures its key and its value. */
const HEADER_LINE = /^\s*#([^:]*):(.*)$/s;
const NAME_KEY = /^ALTERNATIVE NAME (\d+)$/;

/** Matches the other keys that PrefLib defines, such as "FILE NAME" and "NUMBER VOTERS". */
const STANDARD_KEY = /^(FILE|TITLE|DESCR|DATA|MODIF|RELATE|PUBLI|NUMBER)[A-Z ]*$/;

/** Matches the types of PrefLib's files that hold something other than orders. */
const OTHER_DATA_TYPE = /^(cat|wmd|tog|mjg|wmg|pwg|dat|csv)$/i;

/** Matches the start of the old form: a line with one number, and a line that begins like "1,". */
const OLD_START = /^\d+\s*\n *\d+ *,/;

/** Matches a line such as "1,Rioja", and captures the number and the name. */
const OLD_NAME = /^\s*(\d+)\s*,(.*)$/s;

/** Matches a line such as "50,50,12", and captures the sum of the counts in its middle. */
const OLD_TOTALS = /^\s*\d+\s*,\s*(\d+)\s*,\s*\d+\s*$/;

function addName(names: Map<number, string>, line: number, number: number, name: string): void {
  const earlier = names.get(number);
  if (earlier !== undefined && earlier !== name) {
    throw badInput(
      `Line ${line} gives the number ${number} a second name, ${quote(name)}, ` +
        `after ${quote(earlier)}.`,
    );
  }
  names.set(number, name);
}

/** Adds what a line of the header says to `ballots`. Returns false if it is only a comment. */
function readHeaderLine({ line, text }: Line, { names, totals }: Ballots): boolean {
  const match = HEADER_LINE.exec(text);
  if (!match) return false;
  const key = match[1].trim().replace(/\s+/g, ' ').toUpperCase();
  const value = match[2].trim();
  const nameKey = NAME_KEY.exec(key);
  if (nameKey) {
    addName(names, line, Number(nameKey[1]), value);
    return true;
  }
  if (key === 'NUMBER ALTERNATIVES') totals.items = Number(value);
  if (key === 'NUMBER VOTERS') totals.voters = Number(value);
  if (key === 'DATA TYPE' && OTHER_DATA_TYPE.test(value)) {
    throw badInput(
      `Line ${line} gives the PrefLib type ${value}, which holds pairs, matchings or classes ` +
        'and no orders. Only the types soc, soi, toc and toi can be read.',
    );
  }
  return STANDARD_KEY.test(key);
}

function readNewForm(lines: readonly Line[]): Ballots {
  const skipped: Skipped[] = [];
  const ballots: Ballots = {
    format: { kind: 'preflib', description: 'PrefLib' },
    mark: ':',
    names: new Map(),
    orders: [],
    totals: {},
    skipped,
  };
  for (const line of lines) {
    if (!line.text.trimStart().startsWith('#')) {
      ballots.orders.push(line);
      continue;
    }
    const isUnderstood = readHeaderLine(line, ballots);
    if (!isUnderstood && skipped.length < MAX_SKIPPED) skipped.push(skippedLine(line, 'comment'));
  }
  return ballots;
}

function readOldForm(lines: readonly Line[], hasPrefLibName: boolean): Ballots | undefined {
  const itemCount = Number(lines[0].text);
  const nameLines = lines.slice(1, itemCount + 1);
  const totals = OLD_TOTALS.exec(lines[itemCount + 1]?.text ?? '');
  if (!totals || !nameLines.every(({ text }) => OLD_NAME.test(text))) {
    if (!hasPrefLibName) return undefined;
    throw badInput(
      `Line ${lines[0].line} announces ${itemCount} items, so as many "number,name" lines ` +
        'and a line of three totals must follow.',
    );
  }
  const names = new Map<number, string>();
  for (const { line, text } of nameLines) {
    const [, number, name] = OLD_NAME.exec(text)!;
    addName(names, line, Number(number), name.trim());
  }
  return {
    format: { kind: 'preflib', description: 'PrefLib, in its old form' },
    mark: ',',
    names,
    orders: lines.slice(itemCount + 2),
    totals: { voters: Number(totals[1]) },
    skipped: [],
  };
}

/** Returns the parts of a PrefLib file, or undefined for any other text. */
export function findBallots(source: Source, fileName: string): Ballots | undefined {
  const sample = source.text.trimStart().slice(0, SAMPLE_LENGTH);
  const hasPrefLibName = FILE_NAME.test(fileName);
  if (OLD_START.test(sample)) return readOldForm(linesOf(source), hasPrefLibName);
  const isNewForm = TELLING_HEADER.test(sample) || (hasPrefLibName && ORDER_START.test(sample));
  return isNewForm ? readNewForm(linesOf(source)) : undefined;
}
