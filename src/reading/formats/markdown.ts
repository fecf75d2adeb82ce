// Markdown tables, and numbered and bulleted lists.
import { badInput, quote } from '../../errors.js';
import type { Grid, GridRow } from '../types.js';
import {
  isFilled,
  isNumeric,
  linesOf,
  recurringShare,
  skippedLine,
  type Line,
  type Source,
} from './source.js';

const NUMBERED =
  /^\s*(?:\(?[=T]?(\d+)(?:=|\.\)|[.):]|st|nd|rd|th| [-–])|#(\d+)[.):]?)(?:\s+|(?<=[.)])(?=\p{L}))(\S.*)$/u;
const BULLETED = /^\s*(?:[-*+–]\s+|[•◦▪·]\s*)(\S.*)$/;

const ROW = /[;,|] ?[-\d]|\t| {2}| [\d.]+ [\d.]+$/;

function plain(cell: string): string {
  return cell.trim().replace(/^(\*\*|__|`|\*)(.+)\1$/, '$2');
}

function isRule({ text }: Line): boolean {
  return /^[\s|:+=-]+$/.test(text) && text.includes('-') && /[|+]/.test(text);
}

function cellsOf({ line, text }: Line): GridRow {
  const inside = text.trim().replace(/^\||(?<!\\)\|$/g, '');
  return { line, cells: inside.split(/(?<!\\)\|/).map((c) => plain(c.replaceAll('\\|', '|'))) };
}

export function readMarkdownTable(source: Source): Grid | undefined {
  if (!source.text.includes('|') || !source.text.includes('-')) return undefined;
  const lines = linesOf(source).filter(isFilled);
  const inTable = lines.filter((line) => line.text.includes('|') || isRule(line));
  const start = inTable.findIndex((line) => !isRule(line));
  const rule = inTable[start + 1] as Line | undefined;
  if (start < 0 || !rule || !isRule(rule)) return undefined;
  // Below the header, "| - | - |" is a row of blanks.
  const isBorder = (line: Line): boolean => line === rule || (isRule(line) && /--/.test(line.text));
  const second = inTable.find(
    (line, at) => at > start + 1 && isBorder(line) && /^\s*\|/.test(line.text),
  );
  if (second) throw badInput(`Line ${second.line} is the rule of a second table. Give one table.`);
  const rows = inTable.filter((line) => !isBorder(line)).map(cellsOf);
  const outside = lines.filter((line) => !line.text.includes('|') && !isRule(line));
  return {
    format: 'a Markdown table',
    rows,
    skipped: outside.map((line) => skippedLine(line, 'text')),
    implied: { header: rows[0].cells.some((cell) => cell !== '') },
  };
}

/** The entries and the titles above them, if all else is entries and none is a row of a table. */
function entriesOf(lines: readonly Line[], pattern: RegExp): [Line[], Line[]] | undefined {
  const start = lines.findIndex(({ text }) => pattern.test(text));
  if (start < 0) return undefined;
  const entries = lines.slice(start);
  const marked = entries.filter(({ text }) => pattern.test(text));
  if (marked.length < Math.max(2, lines.length / 2)) return undefined;
  const names = marked.map(({ text }) => pattern.exec(text)!.at(-1)!.trim());
  if (names.every((name) => ROW.test(name))) return undefined;
  // In "5: a > b", the number may say how many voted so.
  if (marked.every(({ text }) => /^\s*\d+: .* > /.test(text))) return undefined;
  const parts = names.map((name) => name.split(/[,;>]/).map((part) => part.trim()));
  if (parts.every(({ length }) => length > 1) && recurringShare(parts) >= 0.5) {
    throw badInput(
      `Line ${marked[0].line} looks like a whole ordering, and not one entry of a list. Take off the numbers or bullets, or give --separator none if it is one name.`,
    );
  }
  const stray = entries.find(({ text }) => !pattern.test(text));
  if (!stray) return [entries, lines.slice(0, start)];
  throw badInput(
    `Line ${stray.line}, ${quote(stray.text.trim())}, is not marked like the entries of the list above it. Mark or remove it, give each list as its own input, or give --separator none if the marks belong to the names.`,
  );
}

export function readList(source: Source): Grid | undefined {
  const head = source.text.slice(0, 4096).split('\n');
  if (!head.some((text) => NUMBERED.test(text) || BULLETED.test(text))) return undefined;
  const lines = linesOf(source).filter(isFilled);
  const numbered = entriesOf(lines, NUMBERED);
  const [entries, titles] = numbered ?? entriesOf(lines, BULLETED) ?? [];
  if (!entries || !titles) return undefined;
  const matches = entries.map(({ text }) => (numbered ? NUMBERED : BULLETED).exec(text)!);
  const names = matches.map((match) => plain(match[match.length - 1]));
  if (names.every((name) => name.includes(' ') && name.split(/ +/).every(isNumeric)))
    return undefined;
  const ranks = matches.map((match) => Number(match[1] ?? match[2]));
  // Markdown lets every entry be numbered 1. Other numbers may tie, skip or count down.
  const isInOrder =
    !numbered || ranks.every((r, at) => r === at + 1) || ranks.every((r) => r === 1);
  const again = ranks.findIndex((rank, at) => rank === 1 && ranks[at - 1] > 1 && ranks[0] === 1);
  if (!isInOrder && again > 0 && new Set(names).size < names.length)
    throw badInput(`Line ${entries[again].line} starts a second list. Give each as its own input.`);
  return {
    format: numbered ? 'a numbered list' : 'a bulleted list',
    rows: entries.map(({ line }, at) => ({
      line,
      cells: isInOrder ? [names[at]] : [names[at], ranks[at]],
    })),
    skipped: titles.map((line) => skippedLine(line, 'title')),
    implied: { header: false, layout: isInOrder ? 'orderings-in-columns' : 'judges-in-columns' },
  };
}
