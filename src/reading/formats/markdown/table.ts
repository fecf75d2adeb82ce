// Reads a Markdown table, or one that a database client has drawn with bars and dashes.
import { badInput } from '../../../errors.js';
import type { Grid, Row } from '../../grid.js';
import { linesOf, skippedLine, type Line, type Source } from '../source.js';
import { withoutEmphasis } from './emphasis.js';

/** Finds in a whole text any line of dashes, which is a quick test for a rule. */
const LINE_OF_DASHES = /^[ \t|:+=]*-[ \t|:+=-]*$/m;

/** Matches a rule, such as `|:--|--:|` or `+----+----+`. */
const RULE = /^(?=.*-)(?=.*[|+])[\s|:+=-]+$/;

/** Matches the bar at the start or the end of a row. */
const OUTER_BAR = /^\||(?<!\\)\|$/g;

/** Matches a bar between two cells. One that belongs to a cell is written `\|`. */
const INNER_BAR = /(?<!\\)\|/;

const isRule = ({ text }: Line): boolean => RULE.test(text);
const isInTable = (line: Line): boolean => line.text.includes('|') || isRule(line);

/** Below the header a rule needs longer dashes, because `| - | - |` is a row of blanks. */
const isLaterRule = (line: Line): boolean => isRule(line) && line.text.includes('--');

function splitRow({ line, text }: Line): Row {
  const cells = text.trim().replace(OUTER_BAR, '').split(INNER_BAR);
  return { line, cells: cells.map((cell) => withoutEmphasis(cell.replaceAll('\\|', '|'))) };
}

/** Reads a table and skips the text around it. Returns undefined if the text has no table. */
export function readMarkdownTable(source: Source): Grid | undefined {
  if (!source.text.includes('|') || !LINE_OF_DASHES.test(source.text)) return undefined;
  const lines = linesOf(source);
  const table = lines.filter(isInTable);
  const headerAt = table.findIndex((line) => !isRule(line));
  if (headerAt < 0 || headerAt === table.length - 1) return undefined;
  const [header, rule, ...body] = table.slice(headerAt);
  if (!isRule(rule)) return undefined;

  // A rule that begins with "+" only draws the border of the same table.
  const secondRule = body.find((line) => isLaterRule(line) && line.text.trim().startsWith('|'));
  if (secondRule) {
    throw badInput(`Line ${secondRule.line} is the rule of a second table. Give one table.`);
  }
  const rows = [header, ...body.filter((line) => !isLaterRule(line))].map(splitRow);
  return {
    format: { kind: 'markdown', description: 'a Markdown table' },
    rows,
    skipped: lines.filter((line) => !isInTable(line)).map((line) => skippedLine(line, 'text')),
    implied: { header: rows[0].cells.some((cell) => cell !== '') },
  };
}
