// `disarray status`: what a database holds, and what state it is in.
import type { Command } from 'commander';
import { isBasic, nameOf } from '../combinatorics/weighting.js';
import type { DatabaseStatus, TriangleStatus } from '../store/reports.js';
import { escaped } from '../text/escaped.js';
import { describeRows, describeSingleCounts, formatBytes, STATE_WORDS } from '../text/store.js';
import { command, databaseOf, type CommonOptions } from './options.js';
import { print } from './output.js';

function describeTriangle({ kind, lastStoredRow, storedCounts, counts }: TriangleStatus): string[] {
  const singleCounts = describeSingleCounts(storedCounts);
  const listed = (counts ?? []).map(
    ({ n, k, count }) => `  ${nameOf({ kind, n, area: k })} = ${count}`,
  );
  return [`${kind}: ${describeRows(lastStoredRow)}, and ${singleCounts}.`, ...listed];
}

/** A family is listed only if something of it is stored. */
function isWorthListing({ kind, lastStoredRow, storedCounts }: TriangleStatus): boolean {
  return isBasic(kind) || lastStoredRow !== null || storedCounts > 0;
}

function describeStatus(file: string, status: DatabaseStatus): string {
  const { version, format, databaseBytes, database, triangles } = status;
  const lines = [
    `Disarray ${version}`,
    `${escaped(file)}: format ${format}, ${formatBytes(databaseBytes)}, ${STATE_WORDS[database]}.`,
    ...triangles.filter(isWorthListing).flatMap(describeTriangle),
  ];
  if (database === 'CORRUPT') lines.push('Restore a backup with `disarray restore`.');
  return lines.join('\n');
}

async function showStatus(options: CommonOptions & { counts?: boolean }): Promise<void> {
  const file = databaseOf(options);
  const { databaseStatus } = await import('../triangles/maintenance.js');
  const status = await databaseStatus(file, options);
  if (status.database === 'CORRUPT') process.exitCode = 1;
  const triangles = status.triangles.map(({ counts, ...triangle }) => ({
    ...triangle,
    counts: counts?.map((entry) => ({ ...entry, count: String(entry.count) })),
  }));
  print(options, { ...status, triangles }, describeStatus(file, status));
}

/** The command's arguments, flags and help. */
export function statusCommand(): Command {
  const about = 'Tell what the database holds, and exit with 1 if the file is corrupt.';
  return command('status', about, [], ['', '--counts --db backup.db'])
    .option('--counts', 'list the single counts, which are stored without their rows')
    .action(showStatus);
}
