// `disarray consensus`: reads many judges' rankings, analyses them, and prints the results as a
// report, as JSON or as CSV. With `--each`, a file has several parts, which are analysed
// separately.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { badInput } from '../errors.js';
import {
  orderOfCenter,
  requireResampling,
  defaultResampling,
} from '../statistics/panels/questions.js';
import { givenRowsOf, rowsOf } from '../statistics/panels/ranks.js';
import { formatCsv, type Cell } from '../text/csv.js';
import { escaped } from '../text/escaped.js';
import { parseNameList } from '../text/lists.js';
import type { Caution, Report } from '../text/report/output.js';
import type { TimeLimit } from './time-limit.js';
import {
  buildCommandReport,
  chooseCsvTable,
  renderCsvRemarks,
  renderText,
} from './consensus-report.js';
import { diagramOption, writeDiagram } from './diagram.js';
import { prepareFindings, type Asked, type Findings } from './findings.js';
import { attempt } from './optional.js';
import { alternativeOption, command, decimalNumber, wholeNumber } from './options.js';
import { printJson, write } from './output.js';
import { readFiles, type ReadPart } from './reading.js';
import { withReadingFlags, type ReadingFlags } from './reading-flags.js';
import { withWorkers } from './run.js';

type ConsensusOptions = ReadingFlags & Asked;

interface AnalysedPart extends ReadPart {
  readonly findings: Findings;
  /** The flags that would add the results that were left out to save time. */
  readonly flags: string;
}

interface ReportedPart extends AnalysedPart {
  /** Empty if the file has no parts. */
  readonly name: string;
  readonly howItWasRead: readonly string[];
  readonly report: Report;
}

/** Analyses the parts in turn. Each gets an equal share of the time that is left. */
function analyseParts(
  parts: readonly ReadPart[],
  options: ConsensusOptions,
  timeLimit: TimeLimit,
): Promise<AnalysedPart[]> {
  return withWorkers(timeLimit, async (run) => {
    const analysed: AnalysedPart[] = [];
    for (const [index, part] of parts.entries()) {
      const seconds = timeLimit.secondsLeft / (parts.length - index);
      const { find, flags } = timeLimit.runInTime(() =>
        prepareFindings(part.ranks, options, timeLimit.limits, seconds),
      );
      analysed.push({ ...part, findings: await find(run), flags });
    }
    return analysed;
  });
}

async function reportOnParts(
  parts: readonly AnalysedPart[],
  options: ConsensusOptions,
): Promise<ReportedPart[]> {
  // The file parser is loaded on demand, so that the commands that read no file start sooner.
  const { describeReading } = await import('../reading/index.js');
  return parts.map((part) => ({
    ...part,
    name: part.reading.specification.part ?? '',
    howItWasRead: describeReading(part.reading),
    report: buildCommandReport(part.ranks, part.findings, options, part.flags),
  }));
}

/** Prints one line of JSON for each part. */
function printAsJson(parts: readonly ReportedPart[]): void {
  for (const { reading, ranks, findings, report } of parts) {
    const { items, judges, weights, rankedCounts } = ranks;
    const table = attempt(() => rowsOf(ranks));
    // Without a gap, the given ranks would only repeat the ranks.
    const repeatsRanks = table.value && rankedCounts.every((count) => count === items.length);
    const doubts = reading.doubts.map(({ question }): Caution => ({
      code: 'READING_DOUBT',
      message: question,
    }));
    printJson({
      reading,
      items,
      judges,
      weights: [...weights],
      ranks: table.value,
      noRanksReason: table.reason,
      givenRanks: repeatsRanks ? undefined : givenRowsOf(ranks),
      ...findings,
      cautions: [...doubts, ...report.cautions],
    });
  }
}

/**
 * Joins the parts' tables into one, with the part's name as the first column. All parts use the
 * widest header, so a part whose intervals were left out has empty cells for them.
 */
function joinTables(parts: readonly ReportedPart[]): Cell[][] {
  let header: readonly Cell[] = [];
  for (const { report } of parts) {
    const [ownHeader] = chooseCsvTable(report).rows;
    if (ownHeader.length > header.length) header = ownHeader;
  }

  const joined = [['part', ...header]];
  for (const { name, report } of parts) {
    const [ownHeader, ...rows] = chooseCsvTable(report).rows;
    const ownColumns = header.map((heading) => ownHeader.indexOf(heading));
    for (const row of rows) joined.push([name, ...ownColumns.map((column) => row[column] ?? '')]);
  }
  return joined;
}

async function printCsv(parts: readonly ReportedPart[], { each }: ConsensusOptions): Promise<void> {
  for (const { report, howItWasRead } of parts) {
    console.error(renderCsvRemarks(report, howItWasRead));
  }
  const rows = each ? joinTables(parts) : chooseCsvTable(parts[0].report).rows;
  await write(formatCsv(rows));
}

async function printText(
  parts: readonly ReportedPart[],
  { each }: ConsensusOptions,
  warnings: readonly string[],
): Promise<void> {
  for (const [index, { name, report, howItWasRead }] of parts.entries()) {
    const gap = index > 0 ? '\n' : '';
    const title = each ? `${gap}\t${escaped(name)}\n\n` : '';
    await write(`${title}${renderText(report, howItWasRead)}\n`);
  }
  if (warnings.length > 0) await write(`\n${warnings.join('\n')}\n`);
}

async function runConsensus(files: string[], options: ConsensusOptions): Promise<void> {
  requireResampling(options);
  if (options.csv && options.center) {
    throw badInput('--csv has no place for the fit that --center asks for.');
  }
  const { parts, warnings, timeLimit } = await readFiles(files, options, 'any');
  if (options.center) {
    // A wrong centre is checked here to make it an error. The analysis would only leave the fit
    // out, and give the reason.
    for (const { ranks } of parts) orderOfCenter(ranks, options.center);
  }

  const analysed = await analyseParts(parts, options, timeLimit);
  if (options.diagram !== undefined) await writeDiagram(options.diagram, analysed[0].findings);
  const reported = await reportOnParts(analysed, options);
  if (options.json) return printAsJson(reported);
  return options.csv ? printCsv(reported, options) : printText(reported, options, warnings);
}

/** Parses a confidence level, given as a fraction or as a percentage. */
function parseLevel(text: string): number {
  const level = text.endsWith('%') ? decimalNumber(text.slice(0, -1)) / 100 : decimalNumber(text);
  if (level > 0 && level < 1) return level;
  throw new InvalidArgumentError(
    'It must be between 0 and 1, such as 0.9, or a percentage, such as 90%.',
  );
}

/** Defines the command, with its flags and its help. */
export function consensusCommand(): Command {
  const { level, resamples, seed } = defaultResampling;
  const base = command(
    'consensus',
    'Test whether many judges agree, find the ordering nearest to theirs, and estimate a Mallows model.',
    ['fileMegabytes', 'objectLength', 'timeoutSeconds', 'tableMegabytes', 'workers'],
    [
      'tasting.csv',
      'lists.xlsx --missing next-rank --top 10',
      'methods.csv --reference Truth',
      'votes.soc --csv > order.csv',
      'accuracies.csv --highest-first --diagram methods.svg',
    ],
  )
    .usage('[options] <file> [more files]')
    .argument('[files...]', 'the rankings, or - for stdin, or a file for each judge')
    .option('--top <n>', 'find the best list of this many items', wholeNumber(1))
    .option(
      '--center <items>',
      'also fit a model around this known ordering, with commas between',
      parseNameList,
    )
    .option('--reference <judge>', 'test each other judge against this one')
    .addOption(alternativeOption('what those tests look for'))
    .option('--intervals', "find the places' intervals and theta even if that is slow")
    .option('--no-intervals', 'leave them out')
    .option(
      '--level <share>',
      'the confidence level of the intervals and of which items differ',
      parseLevel,
      level,
    )
    .option('--resamples <n>', 'the number of bootstrap resamples', wholeNumber(1), resamples)
    .option('--seed <n>', 'for the shuffles, resamples and simulations', wholeNumber(), seed)
    .addOption(diagramOption())
    .addOption(
      new Option('--csv', 'print the ordering as a table, or with --reference the tests').conflicts(
        'json',
      ),
    );
  return withReadingFlags(base, 'any').action(runConsensus);
}
