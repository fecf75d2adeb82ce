import type { Command } from 'commander';
import { command, kindOf, wholeNumber, type CommonOptions, type SetOptions } from './options.js';
import { print, unending, withService } from './run.js';

const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

function drawProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text);
}

function bar(share: number): string {
  const filled = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  return `${filled} ${Math.floor(100 * share)}%`;
}

export function growCommand(): Command {
  return command(
    'grow',
    'Store every missing row up to one. If it is interrupted, the rows so far stay.',
    ['storedRow', 'workers', 'databaseMegabytes'],
    ['200', '--paths 300', '400 --stored-row 400'],
  )
    .argument('<toRow>', 'the last row to store', wholeNumber(0))
    .option('--paths', 'the triangle of Motzkin paths by area, not that of permutations')
    .action((toRow: number, options: CommonOptions & SetOptions) =>
      withService(options, async ({ triangles }) => {
        const kind = kindOf(options);
        const triangle = triangles[kind];
        if (await triangle.needsGrowth(toRow)) {
          await triangle
            .grow(toRow, unending(), (share) => drawProgress(bar(share)))
            .finally(() => drawProgress(''));
        }
        const lastStoredRow = await triangle.lastRow();
        print(options, { kind, lastStoredRow }, `Rows 0..${lastStoredRow} of ${kind} are stored.`);
      }),
    );
}
