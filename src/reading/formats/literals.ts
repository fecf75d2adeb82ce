// One parser for JSON and for the literals of Python and R. Unlike JSON.parse, it keeps line
// numbers, the order of numeric keys, and repeated keys.
import { badInput, quote } from '../../errors.js';
import { ABSENT, type Cell } from '../cells.js';
import { Unclear } from '../questions.js';
import type { ReadOptions } from '../types.js';
import { requireFew } from './limits.js';
import { truncated, type Source } from './source.js';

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
const NUMBER = /[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?L?(?=\s*([,:\]})#]|$)|\s+([-+.\d]|nan))/iy;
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

const unescaped = (text: string): string =>
  text.replace(/\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|.)/g, (_, code: string) =>
    code[1] ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );

const empty = (): Collection => ({ values: [], lines: [], keys: [] });

/** All the values of the text, keyed by the variables that they are assigned to. */
export function parseLiterals({ text, firstLine }: Source, options: ReadOptions): Collection {
  let [at, line, size] = [0, firstLine, 0];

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
    const changes = ['comma', 'tab', 'semicolon'].map((separator) => ({ separator }));
    const fault = `Line ${line} should go on with ${wanted} if this is JSON, Python or R, but has ${got}.`;
    return new Unclear(fault, /^\s*[[{]\s*[[{"]/.test(text) ? [] : changes);
  }

  function add(own: Collection, entry: Value, start = line): void {
    // A list takes the memory of about ten values, and an object of twenty.
    size += typeof entry === 'object' ? (entry.keys[0] ? 20 : 10) : 1;
    requireFew('values', size, options);
    requireFew('lines', own.values.push(entry), options);
    own.lines.push(start);
  }

  /** Adds R's 1:5, if that comes next. */
  function withRange(own: Collection): Collection | undefined {
    const [, from, to] = (peek() && take(RANGE)?.map(Number)) || [];
    requireFew('values', size + (Math.abs(to - from) || 0), options);
    for (let k = 0; k <= Math.abs(to - from); k++) add(own, from + Math.sign(to - from) * k);
    return from >= 0 ? own : undefined;
  }

  function value(depth: number): Value {
    const number = peek() && take(NUMBER)?.[0];
    if (number) return Number.isFinite(parseFloat(number)) ? parseFloat(number) : number;
    const string = take(STRING)?.[0];
    if (string) return unescaped(string.slice(1, -1)).trim();
    const opening = take(OPENING);
    if (opening) return collection(opening, depth + 1);
    const word = take(WORD)?.[0].trim();
    if (word === undefined) throw unexpected('a value');
    if (word === '...' || word === '…') throw truncated(line);
    return NOTHING.test(word) ? ABSENT : word;
  }

  function addEntry(own: Collection, call: string | undefined, depth: number): void {
    const [start, first] = [line, value(depth)];
    if (peek() !== (call ? '=' : ':') || typeof first === 'object') return add(own, first, start);
    at++;
    const entry = (call && withRange(empty())) || value(depth);
    if (call && /^(dtype|stringsAsFactors|check\.names)$/.test(String(first))) return;
    own.keys.push(String(first));
    add(own, entry, start);
  }

  function collection([opening, call = '']: RegExpExecArray, depth: number): Value {
    if (depth > DEEPEST) throw badInput(`Line ${line} nests lists more than ${DEEPEST} deep.`);
    const [own, start, closing] = [empty(), line, CLOSING[opening.at(-1)!]];
    while (peek() !== closing) {
      if (at >= text.length) throw unexpected(quote(closing));
      if (call !== 'c' || !withRange(own)) addEntry(own, call, depth);
      // NumPy prints no commas, so only square brackets may do without.
      if (peek() === ',') at++;
      else if (closing !== ']' && peek() !== closing) throw unexpected(`a comma or "${closing}"`);
    }
    at++;
    if ((own.keys.length > 0 || closing === '}') && own.keys.length < own.values.length)
      throw badInput(`Line ${start} has a set, or a list in which only some values have names.`);
    return /array|Series|DataFrame|^np/.test(call) && own.values.length === 1 ? own.values[0] : own;
  }

  const all = empty();
  while (peek() !== undefined) {
    all.keys.push(...(take(ASSIGNMENT)?.slice(1) ?? []));
    const [start, opening] = [line, peek() && take(OPENING)];
    if (!opening) throw unexpected('a list');
    add(all, collection(opening, 1), start);
    if (peek() === ',' || peek() === ';') at++;
  }
  return all.keys.length === all.values.length ? all : { ...all, keys: [] };
}
