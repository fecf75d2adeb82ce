import type { Command } from 'commander';
import { weightings } from '../combinatorics/weighting.js';
import { Clock } from './clock.js';
import {
  command,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print } from './output.js';
import { runAlone } from './run.js';

/** As PARI/GP, Sage and Maple read it. */
function polynomialOf(k: number, coefficients: readonly string[]): string {
  const terms = coefficients.flatMap((coefficient, j) => {
    if (coefficient === '0') return [];
    if (j === 0) return coefficient;
    return `${coefficient === '1' ? '' : `${coefficient}*`}binomial(n-${k},${j})`;
  });
  return terms.join(' + ');
}

async function run(k: number, options: CommonOptions & SetOptions): Promise<void> {
  const { findClosedForm } = await import('../compute/entries.js');
  const kind = kindOf(options);
  const form = await runAlone(new Clock(options), (compute) => findClosedForm(compute, kind, k));
  const entry = `${weightings[kind].symbol}(n,${k})`;
  print(
    options,
    { kind, ...form },
    `${entry} = ${polynomialOf(k, form.coefficients)}, for n >= ${k}`,
  );
}

export function closedFormCommand(): Command {
  return command(
    'closed-form',
    'Print the polynomial in n that gives column k from row k on.',
    ['timeoutSeconds'],
    ['5', '--paths 10 --json   # with the coefficients and LaTeX'],
  )
    .argument('<k>', 'the column: half the total displacement, or the area', wholeNumber(0))
    .option('--paths', PATHS_HELP)
    .action(run);
}
