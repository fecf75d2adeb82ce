// `disarray closed-form`: the polynomial in n that gives the count D(n,k) or M(n,k) for a fixed k,
// which is column k of the triangle of counts.
import type { Command } from 'commander';
import { weightings } from '../combinatorics/weighting.js';
import { TimeLimit } from './time-limit.js';
import {
  command,
  familyOption,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { print } from './output.js';
import { withWorkers } from './run.js';

/** The polynomial in a notation that PARI/GP, Sage and Maple all read. */
function polynomialOf(k: number, coefficients: readonly string[]): string {
  const terms = coefficients.flatMap((coefficient, j) => {
    if (coefficient === '0') return [];
    if (j === 0) return coefficient;
    const binomial = `binomial(n-${k},${j})`;
    return coefficient === '1' ? binomial : `${coefficient}*${binomial}`;
  });
  return terms.join(' + ');
}

async function printClosedForm(k: number, options: CommonOptions & SetOptions): Promise<void> {
  const { planClosedForm } = await import('../compute/plans/counts.js');
  const kind = kindOf(options);
  const form = await withWorkers(new TimeLimit(options), (run) => run(planClosedForm(kind, k)));
  const entry = `${weightings[kind].symbol}(n,${k})`;
  print(
    options,
    { kind, ...form },
    `${entry} = ${polynomialOf(k, form.coefficients)}, for n >= ${k}`,
  );
}

/** The command's arguments, flags and help. */
export function closedFormCommand(): Command {
  return command(
    'closed-form',
    'Print the polynomial in n that gives column k from row k on.',
    ['timeoutSeconds'],
    ['5', '--paths 10 --json   # with the coefficients and LaTeX'],
  )
    .argument('<k>', 'the column: half the total displacement, or the area', wholeNumber(0))
    .option('--paths', PATHS_HELP)
    .addOption(familyOption())
    .action(printClosedForm);
}
