// `disarray prune`: deletes the later rows of a triangle, and shrinks the file.
import type { Command } from 'commander';
import { describeRecords, formatBytes } from '../text/store.js';
import {
  command,
  databaseOf,
  familyOption,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print } from './output.js';

interface PruneFlags extends CommonOptions, SetOptions {
  readonly aboveRow: number;
  readonly counts?: boolean;
}

async function prune(flags: PruneFlags): Promise<void> {
  const { aboveRow, counts } = flags;
  const kind = kindOf(flags);
  const { pruneDatabase } = await import('../triangles/maintenance.js');
  const pruning = await pruneDatabase(databaseOf(flags), { kind, aboveRow, counts });
  const deleted = describeRecords(pruning.deletedRows, pruning.deletedCounts);
  const sizes = `from ${formatBytes(pruning.bytesBefore)} to ${formatBytes(pruning.databaseBytes)}`;
  print(flags, { kind, ...pruning }, `Deleted ${deleted} of ${kind}. The file went ${sizes}.`);
}

/** The command's arguments, flags and help. */
export function pruneCommand(): Command {
  const about = 'Delete the later rows, and give their space back. Stop every server first.';
  return command('prune', about, [], ['--above-row 200', '--above-row 100 --paths --counts'])
    .requiredOption('--above-row <n>', 'the last row to keep, or -1 for none', wholeNumber(-1))
    .option('--paths', PATHS_HELP)
    .addOption(familyOption())
    .option('--counts', 'delete the single counts above that row too')
    .action(prune);
}
