#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { closedFormCommand } from './cli/closed-form.js';
import { compareCommand } from './cli/compare.js';
import { consensusCommand } from './cli/consensus.js';
import { countCommand } from './cli/count.js';
import { estimateCommand } from './cli/estimate.js';
import { exportCommand } from './cli/export.js';
import { growCommand } from './cli/grow.js';
import { lineCommand } from './cli/line.js';
import { listCommand } from './cli/list.js';
import { mallowsCommand } from './cli/mallows.js';
import { withPlainNegatives } from './cli/options.js';
import { queryCommand } from './cli/query.js';
import { rowCommand } from './cli/row.js';
import { sampleCommand } from './cli/sample.js';
import { sequencesCommand } from './cli/sequences.js';
import { serveCommand } from './cli/serve.js';
import { verifyCommand } from './cli/verify.js';
import { DisarrayError } from './errors.js';
import { advisedFor } from './text/advice.js';
import { escapedLines } from './text/escaped.js';
import { WHOLE_NUMBER_FORMS } from './text/numbers.js';

const { version, description } = JSON.parse(
  readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
) as { version: string; description: string };

// A reader such as `head` has seen all that it wants.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE')
    console.error(`error: The output could not be written: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

const program = new Command('disarray')
  .description(description)
  .version(version)
  .addHelpText(
    'after',
    `\nNumbers may be typed in forms ${WHOLE_NUMBER_FORMS}.\n\nExamples:\n  disarray count 10 12\n  disarray row 10\n  disarray sample 52 300 --seed 1\n  disarray serve`,
  );
for (const create of [
  countCommand,
  estimateCommand,
  rowCommand,
  lineCommand,
  closedFormCommand,
  listCommand,
  sequencesCommand,
  sampleCommand,
  compareCommand,
  consensusCommand,
  mallowsCommand,
  queryCommand,
  growCommand,
  exportCommand,
  verifyCommand,
  serveCommand,
]) {
  program.addCommand(create());
}
// Commander's own errors quote what was typed.
for (const each of [program, ...program.commands])
  each.configureOutput({ outputError: (text, write) => write(escapedLines(text)) });

/** The engine says rowStep where the command has --row-step. A limit keeps its name, as does quoted text. */
function withFlags(message: string): string {
  const { options = [] } = program.commands.find((one) => one.name() === program.args[0]) ?? {};
  return message.replace(
    /"(?:[^"\\]|\\.)*"|(?<=^|(?<!limit) )[a-z]+[A-Z]\w*(?= )/g,
    (word) => options.find((option) => option.attributeName() === word)?.long ?? word,
  );
}

try {
  await program.parseAsync(withPlainNegatives(process.argv));
} catch (error) {
  if (!(error instanceof DisarrayError)) throw error;
  console.error(`error: ${escapedLines(withFlags(advisedFor('cli', error.message)))}`);
  process.exitCode = 1;
}
