// Markdown tables, and numbered and bulleted lists.
import { badInput, quote } from '../../errors.js';
import { isNumeric } from '../cells.js';
import type { Grid, Row } from '../grid.js';
import { areDistinct } from '../names.js';
import { Unclear } from '../questions.js';
import { linesOf, recurringShare, skippedLine, type Line, type Source } from './source.js';

const NUMBERED =
  /^\s*(?:\(?[=T]?(\d+)(?:=|\.\)|[.):]|st|nd|rd|th| [-–])|#(\d+)[.):]?)(?:\s+|(?<=[.)])(?=\p{L}))(\S.*)$/u;
const BULLETED = /^\s*(?:[-*+–]\s+|[•◦▪·]\s*)(\S.*)$/;
const ROW = /[;,|] ?[-\d]|\t| {2}| [\d.]+ [\d.]+$/;
const UNSPLIT = [{ separator: 'none' }];

const plain = (cell: string): string => cell.trim().replace(/^(\*\*|__|`|\*)(.+)\1$/, '$2');
const isRule = ({ text }: Line): boolean => /^(?=.*-)(?=.*[|+])[\s|:+=-]+$/.test(text);
const isInTable = (line: Line): boolean => line.text.includes('|') || isRule(line);

function cellsOf({ line, text }: Line): Row {
  const inside = text.trim().replace(/^\||(?<!\\)\|$/g, '');
  return { line, cells: inside.split(/(?<!\\)\|/).map((c) => plain(c.replaceAll('\\|', '|'))) };
}

export function readMarkdownTable(source: Source): Grid | undefined {
  const hasRule = source.text.includes('|') && /^[ \t|:+=]*-[ \t|:+=-]*$/m.test(source.text);
  const lines = hasRule ? linesOf(source) : [];
  const table = lines.filter(isInTable);
  const [header, rule, ...body] = table.slice(table.findIndex((line) => !isRule(line)));
  if (!rule || !isRule(rule)) return undefined;
  // Below the header, "| - | - |" is a row of blanks.
  const isBorder = (line: Line): boolean => isRule(line) && line.text.includes('--');
  const second = body.find((line) => isBorder(line) && /^\s*\|/.test(line.text));
  if (second) throw badInput(`Line ${second.line} is the rule of a second table. Give one table.`);
  const rows = [header, ...body.filter((line) => !isBorder(line))].map(cellsOf);
  const skipped = lines.flatMap((line) => (isInTable(line) ? [] : skippedLine(line, 'text')));
  const implied = { header: rows[0].cells.some(Boolean) };
  return { format: 'a Markdown table', rows, skipped, implied };
}

/** Where the entries start, if all that follows is entries and none is a row of a table. */
function startOf(lines: readonly Line[], pattern: RegExp): number | undefined {
  const marked = lines.filter(({ text }) => pattern.test(text));
  const names = marked.map(({ text }) => pattern.exec(text)!.at(-1)!.trim());
  if (marked.length < Math.max(2, lines.length / 2) || names.every((n) => ROW.test(n)))
    return undefined;
  // In "5: a > b", the number may say how many voted so.
  if (marked.every(({ text }) => /^\s*\d+: .* > /.test(text))) return undefined;
  const parts = names.map((name) => name.split(/[,;>]/).map((part) => part.trim()));
  const whole = `Line ${marked[0].line} looks like a whole ordering, and not one entry of a list. Take off the numbers or bullets, unless it is one name.`;
  if (parts.every(({ length }) => length > 1) && recurringShare(parts) >= 0.5)
    throw new Unclear(whole, UNSPLIT);
  const stray = lines.find(({ line, text }) => line > marked[0].line && !pattern.test(text));
  if (!stray) return lines.length - marked.length;
  const fault = `Line ${stray.line}, ${quote(stray.text.trim())}, is not marked like the entries of the list above it. Mark or remove it, or give each list as its own input, unless the marks belong to the names.`;
  throw new Unclear(fault, UNSPLIT);
}

export function readList(source: Source): Grid | undefined {
  const head = source.text.slice(0, 4096).split('\n');
  if (!head.some((text) => NUMBERED.test(text) || BULLETED.test(text))) return undefined;
  const lines = linesOf(source);
  const numbersStart = startOf(lines, NUMBERED);
  const isNumbered = numbersStart !== undefined;
  const entries = lines.splice(numbersStart ?? startOf(lines, BULLETED) ?? lines.length);
  const matches = entries.map(({ text }) => (isNumbered ? NUMBERED : BULLETED).exec(text)!);
  const names = matches.map((match) => plain(match.at(-1)!));
  if (names.every((name) => name.includes(' ') && name.split(/ +/).every(isNumeric)))
    return undefined;
  const ranks = matches.map((match) => (isNumbered ? Number(match[1] ?? match[2]) : 1));
  // Markdown lets every entry be numbered 1. Other numbers may tie, skip or count down.
  const isInOrder = ranks.every((rank, at) => rank === at + 1) || ranks.every((rank) => rank === 1);
  const again = entries.find((_, at) => ranks[at] === 1 && ranks[at - 1] > 1 && ranks[0] === 1);
  if (again && !areDistinct(names))
    throw badInput(`Line ${again.line} starts a second list. Give each as its own input.`);
  const cells = names.map((name, k) => (isInOrder ? [name] : [name, ranks[k]]));
  return {
    format: isNumbered ? 'a numbered list' : 'a bulleted list',
    rows: entries.map(({ line }, k) => ({ line, cells: cells[k] })),
    skipped: lines.map((line) => skippedLine(line, 'title')),
    implied: { header: false, layout: isInOrder ? 'orderings-in-columns' : 'judges-in-columns' },
  };
}
