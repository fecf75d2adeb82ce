// `disarray row`: one row of a triangle.
import type { Command } from 'commander';
import { piecesOfRow } from '../triangles/exports.js';
import { withoutTimeLimit } from './time-limit.js';
import { storingLimits } from './grow.js';
import {
  command,
  kindOf,
  PATHS_HELP,
  wholeNumber,
  type CommonOptions,
  type SetOptions,
} from './options.js';
import { withProgress, write } from './output.js';
import { withService } from './run.js';

/** What is printed before the first entry, between two entries, and after the last. */
interface Punctuation {
  readonly opening: string;
  readonly between: string;
  readonly closing: string;
}

function punctuationOf(n: number, options: CommonOptions & SetOptions): Punctuation {
  if (!options.json) return { opening: '', between: '\n', closing: '\n' };
  const opening = `{"kind":"${kindOf(options)}","n":${n},"values":["`;
  return { opening, between: '","', closing: '"]}\n' };
}

/** A row can be too long for one string, so even its JSON is printed piece by piece. */
function row(n: number, options: CommonOptions & SetOptions): Promise<void> {
  return withService(options, async ({ triangles }) => {
    const triangle = triangles[kindOf(options)];
    if (await triangle.needsGrowth(n, 'n')) {
      await withProgress((report) => triangle.growForReading(n, withoutTimeLimit(), report));
    }
    const { opening, between, closing } = punctuationOf(n, options);
    for await (const { from, values } of piecesOfRow(triangle, n, withoutTimeLimit())) {
      await write((from === 0 ? opening : between) + values.join(between));
    }
    await write(closing);
  });
}

/** The command's arguments, flags and help. */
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
