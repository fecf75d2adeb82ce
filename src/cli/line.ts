// `disarray line`: a column, a diagonal or any other line of a triangle.
import { Option, type Command } from 'commander';
import type { Line } from '../combinatorics/counting/line.js';
import { printBFile } from './b-file.js';
import { TimeLimit } from './time-limit.js';
import {
  command,
  familyOption,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { printLines } from './output.js';
import { withService } from './run.js';

interface LineOptions extends CommonOptions, SetOptions, Line {
  readonly bFile?: boolean;
  readonly firstIndex?: number;
}

async function printLine(options: LineOptions): Promise<void> {
  const { findLine } = await import('../triangles/lines.js');
  const { n, k, rowStep, columnStep, fromEnd = false, atMost, terms, firstIndex = 0 } = options;
  const kind = kindOf(options);
  const line = { n, k, rowStep, columnStep, fromEnd, atMost, terms };
  await withService(options, async (service) => {
    const work = await findLine(service, kind, line);
    const values = await work.run(new TimeLimit(options).signal);
    if (options.json) console.log(JSON.stringify({ kind, ...line, values }));
    else if (options.bFile) await printBFile(values, firstIndex);
    else await printLines(values, String);
  });
}

/** The command's arguments, flags and help. */
export function lineCommand(): Command {
  return command(
    'line',
    'Print a column, a diagonal or any other line of the triangle, one term a line.',
    ['objectLength', 'timeoutSeconds', 'responseMegabytes', 'workers', 'databaseMegabytes'],
    [
      '--k 5 --terms 30                   # column 5',
      '--column-step 1                    # D(n,n)',
      '--row-step 2 --column-step 1       # D(2n,n)',
      "--n 1 --from-end --first-index 1   # each row's last entry, as a b-file",
    ],
  )
    .option('--n <n>', 'the row of the first term', wholeNumber(0), 0)
    .option('--k <n>', 'the column of the first term: its d, or its area', wholeNumber(), 0)
    .option('--row-step <n>', 'rows from one term to the next', wholeNumber(), 1)
    .option('--column-step <n>', 'columns from one term to the next', wholeNumber(), 0)
    .option('--from-end', "count columns back from each row's last")
    .option('--at-most', 'add to each term the entries before it in its row')
    .option('--terms <n>', 'the number of terms', wholeNumber(0), 20)
    .option('--paths', PATHS_HELP)
    .addOption(familyOption())
    .addOption(
      new Option('--b-file', 'print an OEIS b-file: each term after its index').conflicts('json'),
    )
    .addOption(
      new Option('--first-index <n>', 'print a b-file that starts at this index instead of 0')
        .argParser(wholeNumber())
        .implies({ bFile: true })
        .conflicts('json'),
    )
    .action(printLine);
}
