import type { Command } from 'commander';
import { rowLength } from '../combinatorics/weighting.js';
import { unending } from './clock.js';
import { storeRows, storingLimits } from './grow.js';
import {
  command,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { write } from './output.js';
import { withService } from './run.js';

/** The longest row has over 100 MB of digits, so a row is printed in pieces. */
const PIECE_ENTRIES = 2048;

function row(n: number, options: CommonOptions & SetOptions): Promise<void> {
  return withService(options, async ({ triangles }) => {
    const [kind, signal] = [kindOf(options), unending()];
    const triangle = triangles[kind];
    await storeRows(triangle, n, 'n');
    const [opening, between, closing] = options.json
      ? [`{"kind":"${kind}","n":${n},"values":["`, '","', '"]}\n']
      : ['', '\n', '\n'];
    for (let from = 0; from < rowLength(n); from += PIECE_ENTRIES) {
      const to = Math.min(rowLength(n), from + PIECE_ENTRIES);
      const values = await triangle.stored.readDecimals(n, from, to, signal);
      await write((from === 0 ? opening : between) + values.join(between));
    }
    await write(closing);
  });
}

export function rowCommand(): Command {
  return command(
    'row',
    'Print row n of the triangle, one count a line from d = 0. Missing rows are computed and stored.',
    storingLimits,
    ['10', '--paths 20 --json', '400 --stored-row 400'],
  )
    .argument('<n>', 'the number of items, or the width of a path', wholeNumber(0))
    .option('--paths', PATHS_HELP)
    .action(row);
}
