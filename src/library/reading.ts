import { badInput, describeValue, DisarrayError, quote } from '../errors.js';
import {
  layouts,
  type Input,
  type Inspection,
  type ReadOptions,
  type ReadRankings,
} from '../reading/types.js';
import { checkCall, requireRightCall } from '../signatures/check-call.js';
import {
  ANYTHING,
  BOOLEAN,
  isList,
  LIST,
  NOTHING,
  NUMBER,
  oneOf,
  optionsWith,
  TEXT,
  type Shape,
  type ValueShape,
} from '../signatures/shapes.js';
import { warnOnce } from '../signatures/warn.js';
import { missingRules, weightKinds } from '../statistics/panels/data.js';

type Content = Input['content'];

function isNameOrPosition(value: unknown): boolean {
  return !['object', 'undefined', 'symbol', 'function'].includes(typeof value);
}

function isFilters(value: unknown): boolean {
  if (typeof value !== 'object' || isList(value)) return false;
  return Object.values(value ?? {}).every((kept) => ['string', 'number'].includes(typeof kept));
}

const NAME: ValueShape = { expected: 'a name or a position', accepts: isNameOrPosition };

const NAMES: ValueShape = { ...LIST, accepts: Array.isArray, entries: NAME };

const READ_OPTIONS = optionsWith({
  layout: oneOf(layouts),
  header: { expected: 'true, false or the number of a line', accepts: isNameOrPosition },
  columns: NAMES,
  judge: NAMES,
  item: NAMES,
  skip: NAMES,
  where: {
    expected: 'an object of strings or numbers, such as { round: "final" }',
    accepts: isFilters,
  },
  sheet: NAME,
  allSheets: BOOLEAN,
  separator: { ...TEXT, write: undefined },
  encoding: { ...NAME, expected: 'the name of an encoding' },
  decimal: oneOf(['.', ',']),
  weights: {
    expected: 'the name of a column, an array of numbers or false',
    accepts: (value) => isNameOrPosition(value) || isList(value),
    entries: NUMBER,
  },
  part: NAME,
  na: {
    ...NAMES,
    entries: {
      expected: 'a string',
      accepts: (value) => value === null || typeof value !== 'object',
    },
  },
  repeats: oneOf(['first']),
  highestFirst: {
    expected: 'true, false or an array of judges',
    accepts: (value) =>
      typeof value === 'boolean' || NOTHING.includes(value) || Array.isArray(value),
    entries: NAME,
    write: BOOLEAN.write,
  },
  weightsAre: oneOf(weightKinds),
  missing: oneOf(missingRules),
  fileMegabytes: NUMBER,
} satisfies Record<keyof ReadOptions, Shape>);

/** One short line that ends like the name of a file of rankings. */
const FILE_PATH = /^[^\n\r]{1,1000}\.(csv|tsv|txt|dat|xlsx?|ods|md|json|[st]o[ci]|run|gz)$/i;

/** Every question and refusal ends with this. */
const POINTER_TO_INSPECT =
  '`inspectRankings` shows the columns, whose roles you can state as options.';

/** Names an option, or some options with their values, as a caller of the library writes them. */
function asOptions(options: keyof ReadOptions | ReadOptions): string {
  if (typeof options === 'string') return `\`${options}\``;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const properties = given.map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  return properties.length > 0 ? `{ ${properties.join(', ')} }` : '';
}

function isContent(value: unknown): value is Content {
  return typeof value === 'string' || value instanceof Uint8Array;
}

function toInput(given: Content | Input, index: number): Input {
  const name = `list ${index + 1}`;
  const input = isContent(given)
    ? { name, content: given }
    : { ...given, name: typeof given?.name === 'string' ? given.name : name };
  if (!isContent(input.content)) {
    throw badInput(
      `inputs must hold strings, Uint8Arrays or objects with one of those as their content, but got ${describeValue(input.content ?? given)}.`,
    );
  }
  if (typeof input.content === 'string' && FILE_PATH.test(input.content)) {
    const path = quote(input.content);
    warnOnce(
      'readRankings of a path',
      `readRankings: ${path} is read as the content of a file, because this function opens no file. Did you mean readRankings(await readFile(${path}))?`,
    );
  }
  return input;
}

/** The options that the parser knows. An option that is null counts as left out. */
function knownOptions(options: ReadOptions): ReadOptions {
  const known = Object.entries(options).filter(
    ([name, value]) => value !== null && name in READ_OPTIONS.properties,
  );
  return Object.fromEntries(known);
}

/**
 * Reads rankings from a table, a workbook, a PrefLib file or a list. It opens no file itself: give
 * it the bytes or the text.
 *
 * @param inputs - One file's content, or several, each of which holds one judge's list. Give
 *   `{ name, content }` to have a name in the messages.
 * @param options - What you know about the input. Whatever is left out is found from the content.
 * @returns The `data` for `rankings` or `testJudges`, and the `reading`, which says how the input
 *   was read. Look at `reading.doubts` for what had to be assumed.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the input is unclear. The error's `choices` then hold
 *   the options with which to call again. `LIMIT_EXCEEDED` if the input is too large.
 * @example
 * ```js
 * import { readRankings } from 'disarray';
 *
 * const { data } = await readRankings('Tea,Panel,Public\nAssam,1,2\nOolong,2,1\nSencha,3,3\n');
 * console.log(data.judges); // [ 'Panel', 'Public' ]
 * ```
 */
export async function readRankings(
  inputs: Content | Input | readonly (Content | Input)[],
  options: ReadOptions = {},
): Promise<ReadRankings> {
  checkCall('readRankings', arguments, { inputs: ANYTHING, options: READ_OPTIONS });
  const named = [inputs].flat().map(toInput);
  // The parser is large, so a bundle gets it as a separate file that loads on first use.
  const { readerOf } = await import('../reading/index.js');
  const read = readerOf(named, 'any', asOptions);
  try {
    const { data, reading } = read(knownOptions(options));
    const doubts = reading.doubts.map(({ question, choices }) => ({
      question: `${question} ${POINTER_TO_INSPECT}`,
      choices,
    }));
    return { data, reading: { ...reading, doubts } };
  } catch (error) {
    if (error instanceof DisarrayError && error.code === 'BAD_USER_INPUT') {
      error.message += ` ${POINTER_TO_INSPECT}`;
    }
    throw error;
  }
}

/**
 * Shows how `readRankings` reads an input: its first rows, the role of each column, the rule that
 * decided, and the options that repeat the reading. It does so also for an input that is refused.
 *
 * @param inputs - As for `readRankings`.
 * @param options - As for `readRankings`.
 * @returns The `tables` with their columns, and either the `reading` or the `refusal`.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an option is unknown or the input holds no table at
 *   all, and `LIMIT_EXCEEDED` if it is too large.
 * @example
 * ```js
 * import { inspectRankings } from 'disarray';
 *
 * const { tables } = await inspectRankings('Tea,Ann,Bob\nAssam,1,2\nOolong,2,1\nSencha,3,3\n');
 * console.log(tables[0].columns.map(({ role }) => role)); // [ 'item', 'value', 'value' ]
 * ```
 */
export async function inspectRankings(
  inputs: Content | Input | readonly (Content | Input)[],
  options: ReadOptions = {},
): Promise<Inspection> {
  requireRightCall(arguments, { inputs: ANYTHING, options: READ_OPTIONS });
  const named = [inputs].flat().map(toInput);
  const { inspect } = await import('../reading/index.js');
  return inspect(named, 'any', knownOptions(options), asOptions);
}
