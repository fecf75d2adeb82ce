import { pipeline } from 'node:stream/promises';
import { Argument, type Command } from 'commander';
import { exportNames, openExport, type Format } from '../triangles/exports.js';
import { command, growthLimits, wholeNumber, type CommonOptions } from './options.js';
import { unending, withService } from './run.js';

const jsonLines: Format = {
  header: '',
  line: ({ n, column, value }) => `${JSON.stringify({ n, column, count: value })}\n`,
};

export function exportCommand(): Command {
  return command(
    'export',
    'Print stored rows as an OEIS b-file or CSV. With --json, one object a line.',
    growthLimits,
    ['b062869.txt --to-row 50 > b062869.txt', 'motzkin-area.csv | gzip > motzkin-area.csv.gz'],
  )
    .addArgument(new Argument('<file>', 'what to print').choices(exportNames))
    .option('--to-row <n>', 'the last row (default: the last that is stored)', wholeNumber(0))
    .action((name: string, options: CommonOptions & { toRow?: number }) =>
      withService(options, async (service) => {
        const format = options.json ? jsonLines : undefined;
        const text = await openExport(service, name, {
          toRow: options.toRow,
          signal: unending(),
          format,
        });
        await pipeline(text, process.stdout, { end: false });
      }),
    );
}
