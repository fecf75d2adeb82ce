import type { Command } from 'commander';
import {
  command,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print, withProgress } from './output.js';
import { unending, withService } from './run.js';

export function growCommand(): Command {
  return command(
    'grow',
    'Compute and store rows 0 to toRow. If you stop it, the finished rows are kept.',
    ['storedRow', 'workers', 'growthMegabytes', 'databaseMegabytes'],
    ['200', '--paths 300', '400 --stored-row 400'],
  )
    .argument('<toRow>', 'the last row to store', wholeNumber(0))
    .option('--paths', PATHS_HELP)
    .action((toRow: number, options: CommonOptions & SetOptions) =>
      withService(options, async ({ triangles }) => {
        const kind = kindOf(options);
        const triangle = triangles[kind];
        if (await triangle.needsGrowth(toRow)) {
          await withProgress((show) => triangle.grow(toRow, unending(), show));
        }
        const lastStoredRow = await triangle.lastRow();
        print(options, { kind, lastStoredRow }, `Rows 0..${lastStoredRow} of ${kind} are stored.`);
      }),
    );
}
