import { InvalidArgumentError, Option, type Command } from 'commander';
import { badInput } from '../errors.js';
import {
  orderOfCenter,
  requireResampling,
  usualResampling,
} from '../statistics/panels/questions.js';
import { rowsOf } from '../statistics/panels/ranks.js';
import { csvOf } from '../text/csv.js';
import { escaped } from '../text/escaped.js';
import { namesIn } from '../text/lists.js';
import { cautionsOnTable, findingLine, reportOf, tableOf } from './consensus-report.js';
import { findingsOf, type Asked, type Findings } from './findings.js';
import { alternativeOption, command, decimalNumber, wholeNumber } from './options.js';
import { print, write } from './output.js';
import { readFiles, withReadingFlags, type ReadingFlags, type ReadPart } from './reading.js';
import { runAlone } from './run.js';

async function consensus(files: string[], options: ReadingFlags & Asked): Promise<void> {
  requireResampling(options);
  if (options.csv && options.center)
    throw badInput('--csv has no place for the fit that --center asks for.');
  const { parts, warnings, clock } = await readFiles(files, options, 'any');
  // A wrong centre is an error, and not a reason why no model fits.
  if (options.center) for (const { ranks } of parts) orderOfCenter(ranks, options.center);
  const results = await runAlone(clock, (compute) => ({
    async run(signal) {
      const found = [];
      for (const [at, part] of parts.entries()) {
        const seconds = clock.secondsLeft / (parts.length - at);
        const { run, flags } = clock.hold(() => findingsOf(compute, part.ranks, options, seconds));
        found.push({ ...part, findings: await run(signal), flags });
      }
      return found;
    },
  }));

  const { describeReading } = await import('../reading/index.js');
  for (const [at, { reading, ranks, findings, flags }] of results.entries()) {
    const [{ items, judges, weights }, { part = '' }] = [ranks, reading.specification];
    if (options.json) {
      const given = { reading, items, judges, weights: [...weights], ranks: rowsOf(ranks) };
      print(options, { ...given, ...findings }, '');
    } else if (options.csv) {
      const remarks = [findingLine(ranks, findings), ...cautionsOnTable(ranks, findings)];
      console.error([...describeReading(reading), ...remarks].join('\n'));
    } else {
      const report = reportOf(ranks, findings, { ...options, flags }, describeReading(reading));
      await write(
        `${options.each ? `${at > 0 ? '\n' : ''}\t${escaped(part)}\n\n` : ''}${report}\n`,
      );
    }
  }
  if (options.csv)
    await write(csvOf(options.each ? tableOfParts(results) : tableOf(results[0].findings)));
  else if (!options.json && warnings.length > 0) await write(`\n${warnings.join('\n')}\n`);
}

/** The part is the first column. One that had no time for intervals has empty cells for them. */
function tableOfParts(results: (ReadPart & { findings: Findings })[]): (string | number)[][] {
  const tables = results.map(({ findings }) => tableOf(findings));
  const [header] = tables.map(([first]) => first).sort((a, b) => b.length - a.length);
  const rows = tables.flatMap(([, ...body], at) =>
    body.map((row) => [
      results[at].reading.specification.part ?? '',
      ...header.map((_, c) => row[c] ?? ''),
    ]),
  );
  return [['part', ...header], ...rows];
}

function levelIn(text: string): number {
  const level = text.endsWith('%') ? decimalNumber(text.slice(0, -1)) / 100 : decimalNumber(text);
  if (level > 0 && level < 1) return level;
  throw new InvalidArgumentError(
    'It must be between 0 and 1, such as 0.9, or a percentage, such as 90%.',
  );
}

export function consensusCommand(): Command {
  const { level, resamples, seed } = usualResampling;
  const base = command(
    'consensus',
    'Test whether many judges agree, find the ordering nearest to theirs, and estimate a Mallows model.',
    ['fileMegabytes', 'objectLength', 'timeoutSeconds', 'tableMegabytes', 'workers'],
    [
      'tasting.csv',
      'lists.xlsx --missing next-rank --top 10',
      'methods.csv --reference Truth',
      'votes.soc --csv > order.csv',
    ],
  )
    .usage('[options] <file> [more files]')
    .argument('[files...]', 'the rankings, or - for stdin, or a file for each judge')
    .option('--top <n>', 'find the best list of this many items', wholeNumber(1))
    .option(
      '--center <items>',
      'also fit a model around this known ordering, with commas between',
      namesIn,
    )
    .option('--reference <judge>', 'test each other judge against this one')
    .addOption(alternativeOption('what those tests look for'))
    .option('--intervals', "find the places' intervals and theta even where that takes long")
    .option('--no-intervals', 'leave them out')
    .option('--level <share>', 'of the intervals', levelIn, level)
    .option('--resamples <n>', 'how often the judges are drawn again', wholeNumber(1), resamples)
    .option('--seed <n>', 'for the shuffles, resamples and simulations', wholeNumber(), seed)
    .addOption(
      new Option('--csv', 'print the ordering as a table, or with --reference the tests').conflicts(
        'json',
      ),
    );
  return withReadingFlags(base).action(consensus);
}
