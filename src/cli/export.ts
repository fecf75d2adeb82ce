// `disarray export`: the stored rows as a file.
import { Argument, type Command } from 'commander';
import { exportNames, openExport, type Format } from '../triangles/exports.js';
import { checkTermLengths } from './b-file.js';
import { TimeLimit } from './time-limit.js';
import { command, growthLimits, wholeNumber, type CommonOptions } from './options.js';
import { write } from './output.js';
import { withService } from './run.js';

const jsonLines: Format = {
  header: '',
  line: ({ n, column, value }) => `${JSON.stringify({ n, column, count: value })}\n`,
};

const NO_ROWS =
  'No rows of this triangle are stored yet. Add `--to-row 50` to compute some now, or first run `disarray grow 200` (`disarray grow 200 --paths` for Motzkin paths, or with `--family` for a family).';

async function exportRows(
  name: string,
  options: CommonOptions & { fromRow?: number; toRow?: number },
): Promise<void> {
  await withService(options, async (service) => {
    const timeLimit = new TimeLimit(options);
    const format = options.json ? jsonLines : undefined;
    const isBFile = !options.json && name.endsWith('.txt');
    const text = await openExport(service, name, {
      fromRow: options.fromRow,
      toRow: options.toRow,
      signal: timeLimit.signal,
      format,
      onTerms: isBFile ? checkTermLengths : undefined,
    });
    timeLimit.stop();
    let pieces = 0;
    for await (const piece of text) {
      await write(piece);
      pieces++;
    }
    const hasOnlyHeader = pieces === 1;
    if (!hasOnlyHeader) return;
    const { fromRow = 0 } = options;
    console.error(fromRow === 0 ? NO_ROWS : `No row from ${fromRow} on is stored yet.`);
  });
}

/** The command's arguments, flags and help. */
export function exportCommand(): Command {
  return command(
    'export',
    'Print the stored rows as an OEIS b-file, as CSV or as JSON lines.',
    growthLimits,
    ['b062869.txt --to-row 50 > b062869.txt', 'motzkin-area.csv | gzip > motzkin-area.csv.gz'],
  )
    .addArgument(new Argument('<file>', 'what to print').choices(exportNames))
    .option('--from-row <n>', 'the first row (default: 0)', wholeNumber(0))
    .option('--to-row <n>', 'the last row (default: the last that is stored)', wholeNumber(0))
    .action(exportRows);
}
