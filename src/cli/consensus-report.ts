// Renders a consensus report for a terminal or a spreadsheet. What the report says, and in which
// words, is decided in text/report/.
import type { Ranks } from '../statistics/panels/data.js';
import { summarisePanel } from '../statistics/panels/summary.js';
import { escaped } from '../text/escaped.js';
import { formatPValue } from '../text/figures.js';
import { buildReport, findSection } from '../text/report/index.js';
import type { CsvTable, Report, Section, Table } from '../text/report/output.js';
import { MAX_JUDGES_WITH_DISTANCES, type Asked, type Findings } from './findings.js';
import { aligned } from './output.js';

const ADVICE_ON_CAMPS = `Look at the distances between judges, which --json gives for up to ${MAX_JUDGES_WITH_DISTANCES} of them, or analyse one group alone with --where COLUMN=VALUE.`;

/** Builds the report in the command's style: plain numbers, and a short list of judges. */
export function buildCommandReport(
  ranks: Ranks,
  findings: Findings,
  request: Asked,
  flagsForSlowParts: string,
): Report {
  return buildReport({
    panel: summarisePanel(ranks),
    findings,
    request,
    style: {
      formatNumber: String,
      formatPValue: formatPValue,
      listsEverything: false,
      adviceOnCamps: ADVICE_ON_CAMPS,
      flagsForSlowParts,
    },
  });
}

/** The names go in the last column, where their widths move no other column. */
function tableLines({ headings, nameHeading, rows }: Table): string[] {
  const body = rows.map(({ name, cells }) => [...cells, name]);
  return aligned([[...headings, nameHeading], ...body]);
}

/** The lines of a section's title and table. A section with no result needs no title. */
function openingLines({ id, title, table, sentences = [] }: Section): string[] {
  if (!table && sentences.length === 0) return [];
  // A title may hold a name from the user's file.
  const safeTitle = escaped(title);
  const tabulated = table ? tableLines(table) : [];
  // The main result stands out, under an indented title like those of R's tests.
  if (id === 'consensus') return [`\t${safeTitle}`, '', ...tabulated, ''];
  return [`${safeTitle}:`, ...tabulated];
}

function sectionLines(section: Section): string[] {
  const { sentences = [], cautions = [], noResultReason, leftOutNotice } = section;
  const lines = [
    ...openingLines(section),
    ...sentences.map(({ text }) => text),
    ...cautions.map(({ message }) => message),
  ];
  if (noResultReason !== undefined) lines.push(noResultReason);
  if (leftOutNotice !== undefined) lines.push(leftOutNotice);
  return lines;
}

function headlineLines({ headline }: Report): string[] {
  // The details may hold names from the user's file.
  return headline ? [headline.text, ...headline.details.map(escaped), ...headline.warnings] : [];
}

/** Renders the report as text. `howItWasRead` describes the input, and follows the headline. */
export function renderText(report: Report, howItWasRead: readonly string[]): string {
  const paragraphs = [headlineLines(report), howItWasRead, ...report.sections.map(sectionLines)];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

/** The table that `--csv` prints: the tests against a reference if any, or else the ordering. */
export function chooseCsvTable(report: Report): CsvTable {
  const section = findSection(report, 'reference') ?? findSection(report, 'consensus');
  if (!section?.csv) throw new Error('The report has no table for a spreadsheet.');
  return section.csv;
}

/** Renders what belongs with the table of `--csv` but has no place in it, for stderr. */
export function renderCsvRemarks(report: Report, howItWasRead: readonly string[]): string {
  const { cautions } = chooseCsvTable(report);
  return [...howItWasRead, ...headlineLines(report), ...cautions].join('\n');
}
