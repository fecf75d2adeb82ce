// `disarray verify`: checks the database, and repairs it on request.
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { DisarrayError } from '../errors.js';
import { withoutTimeLimit } from './time-limit.js';
import { command, databaseOf, type CommonOptions } from './options.js';
import { print } from './output.js';
import { withService } from './run.js';

function describeOutcome(faults: number, isRepaired: boolean): string {
  if (faults === 0) return 'no damage.';
  if (isRepaired) return `${faults} damaged, and repaired.`;
  return `${faults} damaged. Run this with --repair.`;
}

async function verifyDatabase(options: CommonOptions & { repair?: boolean }): Promise<void> {
  const file = databaseOf(options);
  // Opening a missing file would create it, and a mistyped path would then pass as undamaged.
  if (!existsSync(file)) {
    throw new DisarrayError('STORAGE_ERROR', `${file}: There is no such file.`);
  }
  const { verify } = await import('../triangles/verify.js');
  await withService(options, async (service) => {
    const { rows, counts, damage, repair } = await verify(service, withoutTimeLimit());
    const isDamaged = damage.length > 0;
    const repaired = isDamaged && options.repair === true;
    if (repaired) await repair();
    else if (isDamaged) process.exitCode = 1;

    const outcome = describeOutcome(damage.length, repaired);
    const lines = [...damage, `Checked ${rows} rows and ${counts} single counts: ${outcome}`];
    print(options, { rows, counts, damage, repaired }, lines.join('\n'));
  });
}

/** The command's arguments, flags and help. */
export function verifyCommand(): Command {
  return command(
    'verify',
    'Check every stored number by an independent calculation, and exit with 1 if damage remains.',
    ['workers', 'growthMegabytes', 'databaseMegabytes'],
    ['', '--repair --db backup.db'],
  )
    .option(
      '--repair',
      'compute damaged rows and wrong counts again, and delete other damaged records',
    )
    .action(verifyDatabase);
}
