// PrefLib's files of orders (soc, soi, toc and toi), in the forms from before and after 2022.
import { badInput, quote } from '../../errors.js';
import type { Skipped } from '../types.js';
import { isFilled, linesOf, skippedLine, type Line, type Source } from './source.js';

export interface Ballots {
  readonly form: 'new' | 'old';
  readonly names: Map<number, string>;
  readonly orders: Line[];
  /** What the header says, which the content overrules. */
  readonly totals: { items?: number; voters?: number };
  readonly skipped: Skipped[];
}

const KEY = /^#\s*(ALTERNATIVE\s+NAME\s+\d+|DATA\s+TYPE|NUMBER\s+ALTERNATIVES)\s*:/im;

function addName(names: Map<number, string>, line: number, number: number, name: string): void {
  const earlier = names.get(number);
  if (earlier !== undefined && earlier !== name) {
    throw badInput(
      `Line ${line} gives the number ${number} a second name, ${quote(name)}, after ${quote(earlier)}.`,
    );
  }
  names.set(number, name);
}

function newForm(lines: readonly Line[]): Ballots {
  const ballots: Ballots = { form: 'new', names: new Map(), orders: [], totals: {}, skipped: [] };
  for (const own of lines) {
    const text = own.text.trim();
    if (!text.startsWith('#')) {
      ballots.orders.push({ line: own.line, text: own.text.replaceAll('\u00a0', ' ') });
      continue;
    }
    const [, typed = '', rest = ''] = /^#([^:]*):(.*)$/s.exec(text) ?? [];
    const [key, value] = [typed.trim().replace(/\s+/g, ' ').toUpperCase(), rest.trim()];
    const number = /^ALTERNATIVE NAME +(\d+)$/.exec(key)?.[1];
    if (number) addName(ballots.names, own.line, Number(number), value);
    else if (key === 'NUMBER ALTERNATIVES') ballots.totals.items = Number(value);
    else if (key === 'NUMBER VOTERS') ballots.totals.voters = Number(value);
    else if (key === 'DATA TYPE' && /^(cat|wmd|tog|mjg|wmg|pwg|dat|csv)$/i.test(value)) {
      throw badInput(
        `Line ${own.line} gives the PrefLib type ${value}, but only orders can be read: soc, soi, toc and toi.`,
      );
    } else if (!/^(FILE|TITLE|DESCR|DATA|MODIF|RELATE|PUBLI|NUMBER)[A-Z ]*$/.test(key))
      ballots.skipped.push(skippedLine(own, 'comment'));
  }
  return ballots;
}

function oldForm(lines: readonly Line[], isLabelled: boolean): Ballots | undefined {
  const count = Number(lines[0].text);
  const totals = /^\s*\d+\s*,\s*(\d+)\s*,\s*\d+\s*$/.exec(lines[count + 1]?.text ?? '');
  const entries = lines.slice(1, count + 1).map(({ text }) => /^\s*(\d+)\s*,(.*)$/s.exec(text));
  if (!totals || entries.includes(null)) {
    if (!isLabelled) return undefined;
    throw badInput(
      `Line ${lines[0].line} announces ${count} items, so as many "number,name" lines and a line of three totals must follow.`,
    );
  }
  const names = new Map<number, string>();
  entries.forEach((entry, at) => addName(names, lines[at + 1].line, +entry![1], entry![2].trim()));
  const voters = Number(totals[1]);
  return { form: 'old', names, orders: lines.slice(count + 2), totals: { voters }, skipped: [] };
}

/** The parts of a PrefLib file, or undefined for any other text. */
export function findBallots(source: Source, fileName: string): Ballots | undefined {
  const head = source.text.trimStart().slice(0, 65536);
  const isLabelled = /\.[st]o[ci]$/i.test(fileName);
  const lines = (): Line[] => linesOf(source).filter(isFilled);
  if (/^\d+\s*\n *\d+ *,/.test(head)) return oldForm(lines(), isLabelled);
  return KEY.test(head) || (isLabelled && /^\d+ *:/m.test(head)) ? newForm(lines()) : undefined;
}

/** Calls `place` with each item's number and its rank, and returns the order's count. */
export function scanOrder(
  { line, text }: Line,
  form: Ballots['form'],
  place: (item: number, rank: number) => void,
): number {
  const mark = form === 'new' ? ':' : ',';
  const malformed = (): Error =>
    badInput(
      `Line ${line} must be a count and an order, such as "9${mark}3,{1,2},4", but is ${quote(text)}.`,
    );
  const end = text.includes(mark) ? text.indexOf(mark) : text.length;
  const count = text.slice(0, end).trim();
  if (!/^\d{1,15}(\.\d+)?$/.test(count) || (form === 'new' && end === text.length))
    throw malformed();
  let placed = 0;
  let tiedAt = 0;
  let needsComma = false;
  for (let at = end + 1; at < text.length; at++) {
    const char = text[at];
    if (char >= '0' && char <= '9' && !needsComma) {
      let item = Number(char);
      while (text[at + 1] >= '0' && text[at + 1] <= '9') item = item * 10 + Number(text[++at]);
      if (!Number.isSafeInteger(item)) throw malformed();
      placed++;
      place(item, tiedAt || placed);
      needsComma = true;
    } else if (char === ',' && needsComma) needsComma = false;
    else if (char === '{' && !tiedAt && !needsComma) tiedAt = placed + 1;
    else if (char === '}' && tiedAt) [tiedAt, needsComma] = [0, true];
    else if (char !== ' ' && char !== '\t') throw malformed();
  }
  if (tiedAt) throw malformed();
  return Number(count);
}
