// `disarray grow`: computes and stores rows.
import type { Command } from 'commander';
import type { LimitName } from '../compute/limits.js';
import { withoutTimeLimit } from './time-limit.js';
import {
  command,
  familyOption,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print, withProgress } from './output.js';
import { withService } from './run.js';

/** The limits that apply to a command that stores rows without a time limit. */
export const storingLimits: LimitName[] = [
  'storedRow',
  'workers',
  'growthMegabytes',
  'databaseMegabytes',
];

async function grow(toRow: number, options: CommonOptions & SetOptions): Promise<void> {
  await withService(options, async ({ triangles }) => {
    const kind = kindOf(options);
    const triangle = triangles[kind];
    if (await triangle.needsGrowth(toRow)) {
      await withProgress((onProgress) => triangle.grow(toRow, withoutTimeLimit(), onProgress));
    }
    const lastStoredRow = await triangle.lastRow();
    print(options, { kind, lastStoredRow }, `Rows 0..${lastStoredRow} of ${kind} are stored.`);
  });
}

/** The command's arguments, flags and help. */
export function growCommand(): Command {
  return command(
    'grow',
    'Compute and store rows 0 to toRow. If you stop it, the finished rows are kept.',
    storingLimits,
    ['200', '--paths 300', '400 --stored-row 400'],
  )
    .argument('<toRow>', 'the last row to store', wholeNumber(0))
    .option('--paths', PATHS_HELP)
    .addOption(familyOption())
    .action(grow);
}
