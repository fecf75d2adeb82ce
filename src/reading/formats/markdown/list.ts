// Reads a numbered or a bulleted list, which is the ordering of one judge.
import { badInput, quote } from '../../../errors.js';
import { isNumeric } from '../../cells.js';
import type { Grid } from '../../grid.js';
import { areDistinct } from '../../names.js';
import { Unclear } from '../../questions.js';
import {
  LIKELY_ORDERINGS,
  linesOf,
  recurringShare,
  skippedLine,
  type Line,
  type Source,
} from '../source.js';
import { withoutEmphasis } from './emphasis.js';

/** The pattern of a number with a mark after it, such as "1.", "(2)", "T3:", "4th" or "5 -". */
const MARKED_NUMBER = String.raw`\(?[=T]?(?<number>\d+)(?:=|\.\)|[.):]|st|nd|rd|th| [-–])`;

/** The pattern of a number such as "#1" or "#2.". */
const HASH_NUMBER = String.raw`#(?<hashNumber>\d+)[.):]?`;

/** The pattern of the space before a name. "1.Rioja" may do without, but "1.5" is no entry. */
const BEFORE_NAME = String.raw`(?:\s+|(?<=[.)])(?=\p{L}))`;

/** Matches an entry such as "1. Rioja". */
const NUMBERED = new RegExp(
  String.raw`^\s*(?:${MARKED_NUMBER}|${HASH_NUMBER})${BEFORE_NAME}(?<name>\S.*)$`,
  'u',
);

/** Matches an entry such as "- Rioja" or "• Rioja". */
const BULLETED = /^\s*(?:[-*+–]\s+|[•◦▪·]\s*)(?<name>\S.*)$/;

/** Matches a name that is rather the row of a table, such as "Rioja, 7" or "Rioja 7 9". */
const TABLE_ROW = /[;,|] ?[-\d]|\t| {2}| [\d.]+ [\d.]+$/;

/** Matches a line such as "5: a > b", where the number may say how many voted so. */
const COUNTED_ORDERING = /^\s*\d+: .* > /;

/** Matches what separates the items of an ordering on one line. */
const ITEM_SEPARATOR = /[,;>]/;

/** A list must have an entry within this many characters, which leaves room for some titles. */
const SAMPLE_LENGTH = 4096;

const AS_PLAIN_LINES = [{ separator: 'none' }];

interface Entry extends Line {
  readonly name: string;
  /** Its number, which is 1 for every bullet. */
  readonly rank: number;
}

function parseEntries(lines: readonly Line[], pattern: RegExp): Entry[] {
  const entries: Entry[] = [];
  for (const { line, text } of lines) {
    const parts = pattern.exec(text)?.groups;
    if (!parts) continue;
    const rank = Number(parts.number ?? parts.hashNumber ?? 1);
    entries.push({ line, text, name: parts.name.trim(), rank });
  }
  return entries;
}

function refuseWholeOrderings(entries: readonly Entry[]): void {
  const lists = entries.map(({ name }) => name.split(ITEM_SEPARATOR).map((item) => item.trim()));
  if (lists.every((items) => items.length > 1) && recurringShare(lists) >= LIKELY_ORDERINGS) {
    throw new Unclear(
      `Line ${entries[0].line} looks like a whole ordering, and not one entry of a list. ` +
        'Take off the numbers or bullets, unless it is one name.',
      AS_PLAIN_LINES,
    );
  }
}

function refuseUnmarkedLines(lines: readonly Line[], firstEntry: Entry, pattern: RegExp): void {
  const unmarked = lines.find(({ line, text }) => line > firstEntry.line && !pattern.test(text));
  if (!unmarked) return;
  throw new Unclear(
    `Line ${unmarked.line}, ${quote(unmarked.text.trim())}, is not marked like the entries of ` +
      'the list above it. Mark or remove it, or give each list as its own input, ' +
      'unless the marks belong to the names.',
    AS_PLAIN_LINES,
  );
}

/** Returns the entries if the lines are a list that is marked in this way, after any titles. */
function findEntries(lines: readonly Line[], pattern: RegExp): Entry[] | undefined {
  const entries = parseEntries(lines, pattern);
  if (entries.length < 2 || 2 * entries.length < lines.length) return undefined;
  if (entries.every(({ name }) => TABLE_ROW.test(name))) return undefined;
  if (entries.every(({ text }) => COUNTED_ORDERING.test(text))) return undefined;
  refuseWholeOrderings(entries);
  refuseUnmarkedLines(lines, entries[0], pattern);
  return entries.map((entry) => ({ ...entry, name: withoutEmphasis(entry.name) }));
}

/** Throws if the numbers start again from 1, and a name comes twice. */
function refuseSecondList(entries: readonly Entry[]): void {
  if (entries[0].rank !== 1) return;
  const restart = entries.find(({ rank }, at) => at > 0 && rank === 1 && entries[at - 1].rank > 1);
  if (restart && !areDistinct(entries.map(({ name }) => name))) {
    throw badInput(`Line ${restart.line} starts a second list. Give each as its own input.`);
  }
}

function holdsSeveralNumbers({ name }: Entry): boolean {
  return name.includes(' ') && name.split(/ +/).every(isNumeric);
}

/** Reads a list and skips the titles above it. Returns undefined for any other text. */
export function readList(source: Source): Grid | undefined {
  const sample = source.text.slice(0, SAMPLE_LENGTH).split('\n');
  if (!sample.some((text) => NUMBERED.test(text) || BULLETED.test(text))) return undefined;
  const lines = linesOf(source);
  const numbered = findEntries(lines, NUMBERED);
  const entries = numbered ?? findEntries(lines, BULLETED);
  if (!entries || entries.every(holdsSeveralNumbers)) return undefined;
  refuseSecondList(entries);

  // Markdown lets every entry be numbered 1. Other numbers may tie, skip or count down.
  const isInOrder =
    entries.every(({ rank }, at) => rank === at + 1) || entries.every(({ rank }) => rank === 1);
  const titles = lines.slice(0, lines.length - entries.length);
  return {
    format: { kind: 'markdown', description: numbered ? 'a numbered list' : 'a bulleted list' },
    rows: entries.map(({ line, name, rank }) => ({
      line,
      cells: isInOrder ? [name] : [name, rank],
    })),
    skipped: titles.map((line) => skippedLine(line, 'title')),
    implied: { header: false, layout: isInOrder ? 'orderings-in-columns' : 'judges-in-columns' },
  };
}
