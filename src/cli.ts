#!/usr/bin/env node
// The command `disarray`. Each of its subcommands has a file in cli/.
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { backupCommand, restoreCommand } from './cli/backup.js';
import { closedFormCommand } from './cli/closed-form.js';
import { compareCommand } from './cli/compare.js';
import { consensusCommand } from './cli/consensus.js';
import { countCommand } from './cli/count.js';
import { formatErrorMessage } from './cli/errors.js';
import { estimateCommand } from './cli/estimate.js';
import { exportCommand } from './cli/export.js';
import { growCommand } from './cli/grow.js';
import { inspectCommand } from './cli/inspect.js';
import { lineCommand } from './cli/line.js';
import { listCommand } from './cli/list.js';
import { mallowsCommand } from './cli/mallows.js';
import { mixingCommand } from './cli/mixing.js';
import { normaliseNegativeNumbers } from './cli/options.js';
import { pruneCommand } from './cli/prune.js';
import { queryCommand } from './cli/query.js';
import { rowCommand } from './cli/row.js';
import { sampleCommand } from './cli/sample.js';
import { sequencesCommand } from './cli/sequences.js';
import { serveCommand } from './cli/serve.js';
import { shuffleCommand } from './cli/shuffle.js';
import { statusCommand } from './cli/status.js';
import { verifyCommand } from './cli/verify.js';
import { DisarrayError } from './errors.js';
import { escapedLines } from './text/escaped.js';
import { WHOLE_NUMBER_FORMS } from './text/numbers.js';

const { version, description } = JSON.parse(
  readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
) as { version: string; description: string };

const commands = [
  countCommand(),
  estimateCommand(),
  rowCommand(),
  lineCommand(),
  closedFormCommand(),
  listCommand(),
  sequencesCommand(),
  sampleCommand(),
  shuffleCommand(),
  mixingCommand(),
  compareCommand(),
  consensusCommand(),
  inspectCommand(),
  mallowsCommand(),
  queryCommand(),
  growCommand(),
  exportCommand(),
  statusCommand(),
  verifyCommand(),
  backupCommand(),
  restoreCommand(),
  pruneCommand(),
  serveCommand(),
];

const HELP_ENDING = `
Numbers may be typed in forms ${WHOLE_NUMBER_FORMS}.

Examples:
  disarray count 10 12
  disarray row 10
  disarray sample 52 300 --seed 1
  disarray shuffle playlist.txt --disorder 0.2
  disarray serve`;

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A broken pipe means that the next program in the pipe, such as `head`, has seen all that it
  // wants.
  if (error.code === 'EPIPE') process.exit(0);
  console.error(`error: The output could not be written: ${error.message}`);
  process.exit(1);
});

const program = new Command('disarray')
  .description(description)
  .version(version)
  .addHelpText('after', HELP_ENDING);
for (const command of commands) program.addCommand(command);

// Commander's own errors repeat what was typed, which may hold control characters.
for (const command of [program, ...commands]) {
  command.configureOutput({ outputError: (text, write) => write(escapedLines(text)) });
}

try {
  // Commander would take a number such as -1,000 for a flag, so it is first rewritten as -1000.
  await program.parseAsync(normaliseNegativeNumbers(process.argv, commands));
} catch (error) {
  if (!(error instanceof DisarrayError)) throw error;
  const command = commands.find((each) => each.name() === program.args[0]);
  console.error(`error: ${escapedLines(formatErrorMessage(error, command))}`);
  process.exitCode = 1;
}
