// `disarray verify`: checks the database, and repairs it on request.
import type { Command } from 'commander';
import { describeRecords } from '../text/store.js';
import type { Service } from '../triangles/service.js';
import { withoutTimeLimit } from './time-limit.js';
import { command, type CommonOptions } from './options.js';
import { print } from './output.js';
import { withService } from './run.js';

function describeOutcome(faults: number, isRepaired: boolean): string {
  if (faults === 0) return 'no damage.';
  if (isRepaired) return `${faults} damaged, and repaired.`;
  return `${faults} damaged. Run this with --repair.`;
}

async function verifyDatabase(options: CommonOptions & { repair?: boolean }): Promise<void> {
  const { verify } = await import('../triangles/verify.js');
  async function checkAndRepair(service: Service): Promise<void> {
    const { rows, counts, damage, repair } = await verify(service, withoutTimeLimit());
    const isDamaged = damage.length > 0;
    const repaired = isDamaged && options.repair === true;
    if (repaired) await repair();
    else if (isDamaged) process.exitCode = 1;

    const outcome = describeOutcome(damage.length, repaired);
    const lines = [...damage, `Checked ${describeRecords(rows, counts)}: ${outcome}`];
    print(options, { rows, counts, damage, repaired }, lines.join('\n'));
  }
  await withService(options, checkAndRepair, options.repair ? 'migrate' : 'inspect');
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
