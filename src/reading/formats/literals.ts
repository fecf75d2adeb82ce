// One parser for JSON and for the literals of Python and R. Unlike JSON.parse, it keeps line
// numbers, the order of numeric keys, and repeated keys.
import { badInput, quote } from '../../errors.js';
import type { Cell, ReadOptions } from '../types.js';
import { requireCells } from './limits.js';
import { ABSENT, truncated, type Source } from './source.js';

export interface Collection {
  readonly values: Value[];
  /** The line of each value. */
  readonly lines: number[];
  /** Empty for a list. */
  readonly keys: string[];
}
export type Value = Cell | Collection;

const CALLS =
  'c|list|data\\.frame|tibble|cbind|dict|(?:np\\.|numpy\\.)?array|(?:pd\\.)?(?:Series|DataFrame)|np\\.(?:u?int|float|str_)\\d*';
const OPENING = new RegExp(`[[{(]|(${CALLS})\\(`, 'y');
const START = new RegExp(`^\\s*([\\w.]+ *(<-|=) *([[{(]|(${CALLS})\\()|(${CALLS})\\(|\\{)`);
const ASSIGNMENT = /([\w.]+) *(?:<-|=)/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,9999}"|'[^'\\\n]*(?:\\.[^'\\\n]*){0,9999}'|`[^`\n]*`/y;
const NUMBER =
  /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?L?(?=\s*(?:[,:\]})#]|$)|\s+(?:[-+.\d]|nan))/iy;
const COMMENT = /[^\n]*/y;
const RANGE = /(\d{1,15}):(\d{1,15})/y;
const WORD = /nan\b|\.\.\.|[^,:=()[\]{}"\n]+/y;
const NOTHING = /^(null|None|NULL|NA(_\w+_)?|(np\.)?nan|NaN)$/;
const CLOSING: Record<string, string> = { '[': ']', '{': '}', '(': ')' };
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };
const DEEPEST = 20;

export function looksLikeLiteral({ text }: Source): boolean {
  const head = text.trimStart().slice(0, 4096);
  // A table may begin with a bracket too, but then the line goes on after it closes.
  const isEnclosed = /^\[[^\]]*($|\][,;]? *(\n|$))|^\([^),]*,[^)]*\) *(\n|$)/.test(head);
  return isEnclosed || START.test(head) || /^\[\s*([[{"']|array\()/.test(head);
}

function unescaped(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
}

/** All the values of the text, keyed by the variables that they are assigned to. */
export function parseLiterals({ text, firstLine }: Source, options: ReadOptions): Collection {
  let at = 0;
  let line = firstLine;
  let expanded = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }

  function peek(): string | undefined {
    for (; at < text.length; at++) {
      if (text[at] === '#' && text[at + 1] === ' ') take(COMMENT);
      if (text[at] === '\n') line++;
      else if (text[at] > ' ' && text[at] !== '\u00a0') break;
    }
    return text[at];
  }

  function unexpected(wanted: string): Error {
    const got = at < text.length ? quote(text.slice(at, at + 20)) : 'the end of the input';
    return badInput(
      `Line ${line} should go on with ${wanted}, but has ${got}. If this is not JSON, Python or R, give --separator.`,
    );
  }

  function value(depth: number): Value {
    peek();
    const number = take(NUMBER);
    if (number) return Number.isFinite(parseFloat(number[0])) ? parseFloat(number[0]) : number[0];
    const string = take(STRING);
    if (string) return unescaped(string[0]).trim();
    const opening = take(OPENING);
    if (opening) return collection(opening[0].at(-1)!, opening[1], depth + 1);
    const word = take(WORD)?.[0].trim();
    if (word === undefined) throw unexpected('a value');
    if (word === '...' || word === '…') throw truncated(line);
    return NOTHING.test(word) ? ABSENT : word;
  }

  /** R's 1:5, if that comes next. */
  function addRange(own: Collection): boolean {
    const range = take(RANGE);
    if (!range) return false;
    const [from, to] = [Number(range[1]), Number(range[2])];
    requireCells(8 * (expanded += Math.abs(to - from) + 1), options);
    for (let k = 0; k <= Math.abs(to - from); k++) {
      own.values.push(from + Math.sign(to - from) * k);
      own.lines.push(line);
    }
    return true;
  }

  function rangeList(): Collection | undefined {
    peek();
    const own: Collection = { values: [], lines: [], keys: [] };
    return addRange(own) ? own : undefined;
  }

  function addEntry(own: Collection, call: string | undefined, depth: number): void {
    if (call === 'c' && addRange(own)) return;
    const start = line;
    let entry = value(depth);
    const mark = peek();
    if (typeof entry !== 'object' && (call ? mark === '=' : mark === ':')) {
      at++;
      const key = String(entry);
      entry = (call && rangeList()) || value(depth);
      if (call && /^(dtype|stringsAsFactors|check\.names)$/.test(key)) return;
      own.keys.push(key);
    }
    own.values.push(entry);
    own.lines.push(start);
  }

  function collection(opening: string, call: string | undefined, depth: number): Value {
    if (depth > DEEPEST) throw badInput(`Line ${line} nests lists more than ${DEEPEST} deep.`);
    const own: Collection = { values: [], lines: [], keys: [] };
    const start = line;
    while (peek() !== CLOSING[opening]) {
      if (at >= text.length) throw unexpected(quote(CLOSING[opening]));
      addEntry(own, call, depth);
      // NumPy prints no commas, so only square brackets may do without.
      if (peek() === ',') at++;
      else if (opening !== '[' && peek() !== CLOSING[opening])
        throw unexpected(`a comma or ${quote(CLOSING[opening])}`);
    }
    at++;
    const isNamed = own.keys.length > 0 || opening === '{';
    if (isNamed && own.keys.length < own.values.length)
      throw badInput(`Line ${start} has a set, or a list in which only some values have names.`);
    const isWrapper = call && /array|Series|DataFrame|^np/.test(call) && own.values.length === 1;
    return isWrapper ? own.values[0] : own;
  }

  const all: Collection = { values: [], lines: [], keys: [] };
  while (peek() !== undefined) {
    const name = take(ASSIGNMENT)?.[1];
    if (name) all.keys.push(name);
    all.lines.push(line);
    peek();
    const opening = take(OPENING);
    if (!opening) throw unexpected('a list');
    all.values.push(collection(opening[0].at(-1)!, opening[1], 1));
    if (peek() === ',' || peek() === ';') at++;
  }
  return all.keys.length === all.values.length ? all : { ...all, keys: [] };
}
