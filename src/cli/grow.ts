// `disarray grow`: computes and stores rows.
import type { Command } from 'commander';
import type { LimitName } from '../compute/limits.js';
import type { Triangle } from '../triangles/triangle.js';
import { withoutTimeLimit } from './time-limit.js';
import {
  command,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print, withProgress } from './output.js';
import { withService } from './run.js';

/** The limits that apply to `storeRows`, which has no time limit. */
export const storingLimits: LimitName[] = [
  'storedRow',
  'workers',
  'growthMegabytes',
  'databaseMegabytes',
];

/**
 * Stores the missing rows up to `toRow`, with a progress bar. Errors call `toRow` by the name in
 * `argument`.
 */
export async function storeRows(
  triangle: Triangle,
  toRow: number,
  argument: string,
): Promise<void> {
  if (!(await triangle.needsGrowth(toRow, argument))) return;
  await withProgress((onProgress) => triangle.grow(toRow, withoutTimeLimit(), onProgress));
}

async function grow(toRow: number, options: CommonOptions & SetOptions): Promise<void> {
  await withService(options, async ({ triangles }) => {
    const kind = kindOf(options);
    await storeRows(triangles[kind], toRow, 'toRow');
    const lastStoredRow = await triangles[kind].lastRow();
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
    .action(grow);
}
