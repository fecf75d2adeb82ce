// `disarray backup` and `disarray restore`.
import type { Command } from 'commander';
import { resolveLimits } from '../compute/limits.js';
import type * as Maintenance from '../triangles/maintenance.js';
import { escaped } from '../text/escaped.js';
import { describeRecords, formatBytes } from '../text/store.js';
import { command, databaseOf, type CommonOptions } from './options.js';
import { print } from './output.js';

/** Loads the code of both commands, and makes sure that Ctrl-C leaves no unfinished copy behind. */
async function prepare(): Promise<typeof Maintenance> {
  const { removeScratchFiles } = await import('../store/files.js');
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => {
      removeScratchFiles();
      // The handler is gone now, so the signal ends the process as it usually does.
      process.kill(process.pid, signal);
    });
  }
  return import('../triangles/maintenance.js');
}

async function backUp(file: string, options: CommonOptions): Promise<void> {
  const db = databaseOf(options);
  const { backupDatabase } = await prepare();
  const backup = await backupDatabase(db, file);
  print(options, backup, escaped(`Copied ${db} to ${file} (${formatBytes(backup.bytes)}).`));
}

async function restore(file: string, options: CommonOptions): Promise<void> {
  const db = databaseOf(options);
  const { restoreDatabase } = await prepare();
  const restoration = await restoreDatabase(db, file, resolveLimits(options));
  const { rows, counts, replaced } = restoration;
  const lines = [`Checked ${describeRecords(rows, counts)}, and restored them to ${db}.`];
  if (replaced !== null) lines.push(`The replaced database is kept as ${replaced}`);
  print(options, restoration, lines.map(escaped).join('\n'));
}

/** The command's arguments, flags and help. */
export function backupCommand(): Command {
  const about = 'Copy the database into a new file. Servers may go on running.';
  return command('backup', about, [], ['backup.db'])
    .argument('<file>', 'the file to create')
    .action(backUp);
}

/** The command's arguments, flags and help. */
export function restoreCommand(): Command {
  const about = 'Check a backup, and put it in the place of the database. Stop every server first.';
  return command('restore', about, ['workers'], ['backup.db'])
    .argument('<file>', 'the backup, which stays as it is')
    .action(restore);
}
