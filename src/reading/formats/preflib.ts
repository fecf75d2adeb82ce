// The parts of PrefLib's files of orders (soc, soi, toc and toi), in the forms from before and after 2022.
import { badInput, quote } from '../../errors.js';
import type { Account } from '../grid.js';
import { linesOf, MOST_SKIPPED, skippedLine, type Line, type Source } from './source.js';

export interface Ballots extends Account {
  /** What follows an order's count, which tells the two forms apart. */
  readonly mark: ':' | ',';
  readonly names: Map<number, string>;
  readonly orders: Line[];
  /** What the header says, which the content overrules. */
  readonly totals: Partial<Record<string, number>>;
}

const KEY = /^#\s*(ALTERNATIVE\s+NAME\s+\d+|DATA\s+TYPE|NUMBER\s+ALTERNATIVES)\s*:/im;
const KNOWN = /^(FILE|TITLE|DESCR|DATA|MODIF|RELATE|PUBLI|NUMBER)[A-Z ]*$/;

function addName(names: Map<number, string>, line: number, number: number, name: string): void {
  const earlier = names.get(number) ?? name;
  const fault = `Line ${line} gives the number ${number} a second name, ${quote(name)}, after ${quote(earlier)}.`;
  if (earlier !== name) throw badInput(fault);
  names.set(number, name);
}

function newForm(lines: readonly Line[]): Ballots {
  const [names, totals] = [new Map<number, string>(), {} as Ballots['totals']];
  const isOrder = ({ text }: Line): boolean => !/^\s*#/.test(text);
  const comments = lines.filter((own) => {
    if (isOrder(own)) return false;
    const [, typed = '', rest = ''] = /^\s*#([^:]*):(.*)$/s.exec(own.text) ?? [];
    const [key, value] = [typed.trim().replace(/\s+/g, ' ').toUpperCase(), rest.trim()];
    const number = /^ALTERNATIVE NAME (\d+)$/.exec(key)?.[1];
    if (number) addName(names, own.line, Number(number), value);
    if (key === 'NUMBER ALTERNATIVES') totals.items = Number(value);
    if (key === 'NUMBER VOTERS') totals.voters = Number(value);
    const fault = `Line ${own.line} gives the PrefLib type ${value}, which holds no orders, but pairs, matchings or classes. These are read: soc, soi, toc and toi.`;
    if (key === 'DATA TYPE' && /^(cat|wmd|tog|mjg|wmg|pwg|dat|csv)$/i.test(value))
      throw badInput(fault);
    return !number && !KNOWN.test(key);
  });
  const skipped = comments.slice(0, MOST_SKIPPED).map((own) => skippedLine(own, 'comment'));
  return { format: 'PrefLib', mark: ':', names, orders: lines.filter(isOrder), totals, skipped };
}

function oldForm(lines: readonly Line[], isLabelled: boolean): Ballots | undefined {
  const [count, names] = [Number(lines[0].text), new Map<number, string>()];
  const totals = /^\s*\d+\s*,\s*(\d+)\s*,\s*\d+\s*$/.exec(lines[count + 1]?.text ?? '');
  const entries = lines.slice(1, count + 1).map(({ text }) => /^\s*(\d+)\s*,(.*)$/s.exec(text));
  const fault = `Line ${lines[0].line} announces ${count} items, so as many "number,name" lines and a line of three totals must follow.`;
  if (isLabelled && (!totals || entries.includes(null))) throw badInput(fault);
  if (!totals || entries.includes(null)) return undefined;
  entries.forEach((entry, at) => addName(names, lines[at + 1].line, +entry![1], entry![2].trim()));
  const [format, orders] = ['PrefLib, in its old form', lines.slice(count + 2)];
  return { format, mark: ',', names, orders, totals: { voters: Number(totals[1]) }, skipped: [] };
}

/** Undefined for any other text. */
export function findBallots(source: Source, fileName: string): Ballots | undefined {
  const head = source.text.trimStart().slice(0, 65536);
  const isLabelled = /\.[st]o[ci](\.gz)?$/i.test(fileName);
  if (/^\d+\s*\n *\d+ *,/.test(head)) return oldForm(linesOf(source), isLabelled);
  const isNew = KEY.test(head) || (isLabelled && /^\d+ *:/m.test(head));
  return isNew ? newForm(linesOf(source)) : undefined;
}
