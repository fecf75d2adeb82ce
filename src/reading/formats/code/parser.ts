// One parser for JSON and for the literals of Python and R. Unlike JSON.parse, it keeps line
// numbers, the order of numeric keys, and repeated keys.
import { badInput, quote } from '../../../errors.js';
import { ABSENT } from '../../cells.js';
import type { ReadOptions } from '../../types.js';
import { requireWithinLimit } from '../limits.js';
import { truncatedPrint, type Source } from '../source.js';
import { Scanner } from './scanner.js';
import { ASSIGNMENT, NUMBER, OPENING, RANGE, STRING, WORD } from './syntax.js';
import { isCollection, isObject, type Collection, type Value } from './values.js';

/** No table is nested nearly this deep, and the bound keeps the parser's stack small. */
const MAX_DEPTH = 20;

/** A list and an object each take the memory of about this many plain values. */
const VALUES_FOR_A_LIST = 10;
const VALUES_FOR_AN_OBJECT = 20;

const CLOSING_BRACKETS: Record<string, string> = { '[': ']', '{': '}', '(': ')' };

/** Matches the words for a missing value, such as `null`, `None` and `NA_real_`. */
const NOTHING = /^(null|None|NULL|NA(_\w+_)?|(np\.)?nan|NaN)$/;

/** Matches the names of the arguments that are settings, and hold no data. */
const SETTING = /^(dtype|stringsAsFactors|check\.names)$/;

/** Matches the functions that only wrap their argument, such as `array` and `np.int64`. */
const WRAPPER = /array|Series|DataFrame|^np/;

/** Matches an escape in a string, such as `\u00e9`, `\xe9` or `\n`, and captures all but `\`. */
const ESCAPE = /\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|.)/g;
const ESCAPED_LETTERS: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };

function unescapeString(text: string): string {
  return text.replace(ESCAPE, (_, code: string) => {
    if (code.length > 1) return String.fromCharCode(parseInt(code.slice(1), 16));
    return ESCAPED_LETTERS[code] ?? code;
  });
}

const emptyCollection = (): Collection => ({ values: [], lines: [], keys: [] });

function memoryOf(value: Value): number {
  if (!isCollection(value)) return 1;
  return isObject(value) ? VALUES_FOR_AN_OBJECT : VALUES_FOR_A_LIST;
}

class Parser {
  /** The memory that has been taken so far, counted in plain values. */
  private size = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly options: ReadOptions,
  ) {}

  parseAll(): Collection {
    const { scanner } = this;
    const all = emptyCollection();
    while (scanner.peek() !== undefined) {
      const { line } = scanner;
      const assignment = scanner.take(ASSIGNMENT);
      if (assignment) all.keys.push(assignment[1]);
      const opening = scanner.take(OPENING);
      if (!opening) throw scanner.unexpected('a list');
      this.add(all, this.parseCollection(opening, 1), line);
      if (!scanner.accept(',')) scanner.accept(';');
    }
    return all.keys.length === all.values.length ? all : { ...all, keys: [] };
  }

  private parseValue(depth: number): Value {
    const { scanner } = this;
    const numeral = scanner.take(NUMBER)?.[0];
    if (numeral !== undefined) {
      const number = parseFloat(numeral);
      return Number.isFinite(number) ? number : numeral;
    }
    const string = scanner.take(STRING)?.[0];
    if (string !== undefined) return unescapeString(string.slice(1, -1)).trim();
    const opening = scanner.take(OPENING);
    if (opening) return this.parseCollection(opening, depth + 1);

    const word = scanner.take(WORD)?.[0].trim();
    if (word === undefined) throw scanner.unexpected('a value');
    if (word === '...' || word === '…') throw truncatedPrint(scanner.line);
    return NOTHING.test(word) ? ABSENT : word;
  }

  /** Parses from just after an opening, such as `[` or `c(`, to its closing bracket. */
  private parseCollection([opening, functionName = '']: RegExpExecArray, depth: number): Value {
    const { scanner } = this;
    const { line } = scanner;
    if (depth > MAX_DEPTH) {
      throw badInput(`Line ${line} nests lists more than ${MAX_DEPTH} deep.`);
    }
    const closing = CLOSING_BRACKETS[opening[opening.length - 1]];
    const collection = emptyCollection();
    while (!scanner.accept(closing)) {
      if (scanner.peek() === undefined) throw scanner.unexpected(quote(closing));
      const isRange = functionName === 'c' && this.parseRangeInto(collection);
      if (!isRange) this.parseEntryInto(collection, functionName !== '', depth);
      // NumPy prints no commas, so square brackets may do without.
      const mayGoOn = scanner.accept(',') || closing === ']' || scanner.peek() === closing;
      if (!mayGoOn) throw scanner.unexpected(`a comma or "${closing}"`);
    }

    const { keys, values } = collection;
    const needsKeys = keys.length > 0 || closing === '}';
    if (needsKeys && keys.length < values.length) {
      throw badInput(`Line ${line} has a set, or a list in which only some values have names.`);
    }
    return values.length === 1 && WRAPPER.test(functionName) ? values[0] : collection;
  }

  /** Parses a value, or a key and a value: `a = 1` among arguments, and elsewhere `"a": 1`. */
  private parseEntryInto(collection: Collection, isArgument: boolean, depth: number): void {
    const { line } = this.scanner;
    const first = this.parseValue(depth);
    if (isCollection(first) || !this.scanner.accept(isArgument ? '=' : ':')) {
      this.add(collection, first, line);
      return;
    }
    const key = String(first);
    const value = isArgument ? this.parseArgument(depth) : this.parseValue(depth);
    if (isArgument && SETTING.test(key)) return;
    collection.keys.push(key);
    this.add(collection, value, line);
  }

  private parseArgument(depth: number): Value {
    const range = emptyCollection();
    return this.parseRangeInto(range) ? range : this.parseValue(depth);
  }

  /** Adds the numbers of a range such as `1:5` if one comes next, and says whether one did. */
  private parseRangeInto(collection: Collection): boolean {
    const range = this.scanner.take(RANGE);
    if (!range) return false;
    const from = Number(range[1]);
    const to = Number(range[2]);
    const steps = Math.abs(to - from);
    requireWithinLimit('values', this.size + steps, this.options);
    for (let step = 0; step <= steps; step++) {
      this.add(collection, from + Math.sign(to - from) * step, this.scanner.line);
    }
    return true;
  }

  private add(collection: Collection, value: Value, line: number): void {
    this.size += memoryOf(value);
    requireWithinLimit('values', this.size, this.options);
    requireWithinLimit('lines', collection.values.length + 1, this.options);
    collection.values.push(value);
    collection.lines.push(line);
  }
}

/** Returns all collections of a text. If each is assigned to a variable, those are the keys. */
export function parseCode(source: Source, options: ReadOptions): Collection {
  return new Parser(new Scanner(source), options).parseAll();
}
