import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { DisarrayError } from '../errors.js';
import { unending } from './clock.js';
import { command, databaseOf, type CommonOptions } from './options.js';
import { print } from './output.js';
import { withService } from './run.js';

async function run(options: CommonOptions & { repair?: boolean }): Promise<void> {
  const file = databaseOf(options);
  // Opening would create it, and a mistyped path would pass as sound.
  if (!existsSync(file))
    throw new DisarrayError('STORAGE_ERROR', `${file}: There is no such file.`);
  const { verify } = await import('../triangles/verify.js');
  await withService(options, async (service) => {
    const { rows, counts, damage, repair } = await verify(service, unending());
    const repaired = Boolean(options.repair) && damage.length > 0;
    if (repaired) await repair();
    else if (damage.length > 0) process.exitCode = 1;
    const ending = repaired ? 'damaged, and repaired.' : 'damaged. Run this with --repair.';
    const outcome = damage.length > 0 ? `${damage.length} ${ending}` : 'no damage.';
    const lines = [...damage, `Checked ${rows} rows and ${counts} single counts: ${outcome}`];
    print(options, { rows, counts, damage, repaired }, lines.join('\n'));
  });
}

export function verifyCommand(): Command {
  return command(
    'verify',
    'Check every stored number by a second method, and exit with 1 if damage remains.',
    ['workers', 'growthMegabytes', 'databaseMegabytes'],
    ['', '--repair --db backup.db'],
  )
    .option(
      '--repair',
      'compute damaged rows and wrong counts again, and delete other damaged records',
    )
    .action(run);
}
