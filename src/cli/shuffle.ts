// `disarray shuffle`: the lines of a file in a random order, as `shuf` gives them.
import { Option, type Command } from 'commander';
import { requireWellFormed } from '../combinatorics/shuffling/conditions.js';
import { drawShuffle, type Shuffle, type ShuffleOptions } from '../library/shuffles.js';
import { escaped } from '../text/escaped.js';
import { readLines, type FileLines } from './file-lines.js';
import { STDIN } from './files.js';
import { command, decimalNumber, wholeNumber, type CommonOptions } from './options.js';
import { printJson, printLines, write } from './output.js';

interface Options extends CommonOptions, ShuffleOptions {
  readonly header?: boolean;
}

/** Lines are written in batches of about this many bytes. */
const BATCH_BYTES = 2 ** 16;

async function writeBytes(lines: FileLines, order: readonly number[]): Promise<void> {
  let batch = [lines.mark];
  let batchBytes = 0;
  for (const line of order) {
    const bytes = lines.bytesOf(line);
    batch.push(bytes);
    batchBytes += bytes.length;
    if (batchBytes < BATCH_BYTES) continue;
    await write(Buffer.concat(batch));
    batch = [];
    batchBytes = 0;
  }
  await write(Buffer.concat(batch));
}

function describeDraw({ method, seed }: Shuffle): string {
  const caveat = method === 'SWAP_CHAIN' ? ', which is only approximately uniform' : '';
  return `The method is ${method}${caveat}. Repeat this shuffle with --seed ${seed}`;
}

async function shuffleLines(file: string, options: Options): Promise<void> {
  const { disorder, totalDisplacement, maxMove, derangement, seed } = options;
  requireWellFormed(options);
  const lines = await readLines(file);
  const headerLines = options.header ? Math.min(1, lines.count) : 0;
  const conditions = { disorder, totalDisplacement, maxMove, derangement };
  const drawn = drawShuffle(lines.count - headerLines, { ...conditions, seed });
  if (options.json) return printJson(drawn);

  // This comes first, because the command ends at once if the reader of its pipe leaves.
  if (process.stderr.isTTY) console.error(describeDraw(drawn));
  const order = drawn.values.map((item) => headerLines + item - 1);
  if (headerLines > 0) order.unshift(0);
  if (process.stdout.isTTY) await printLines(order, (line) => escaped(lines.textOf(line)));
  else await writeBytes(lines, order);
}

/** The command's arguments, flags and help. */
export function shuffleCommand(): Command {
  const anyAmount = wholeNumber(0, Number.MAX_SAFE_INTEGER);
  const disorder = new Option(
    '--disorder <x>',
    'from 0, where nothing moves, to 1, as far as in an ordinary shuffle',
  );
  const total = new Option('--total-displacement <n>', 'the lines move this many places in all');
  return command(
    'shuffle',
    'Shuffle the lines of a file, by as much as you want. It is not for cryptography.',
    [],
    [
      'playlist.txt --disorder 0.2',
      'people.txt --derangement --seed christmas',
      'rows.csv --header --max-move 10',
    ],
  )
    .argument('[file]', 'the file, or - for stdin', STDIN)
    .addOption(disorder.argParser(decimalNumber).conflicts(['totalDisplacement', 'maxMove']))
    .addOption(total.argParser(anyAmount).conflicts('maxMove'))
    .option('--max-move <n>', 'no line moves further than this many places', anyAmount)
    .option('--derangement', 'no line stays in its place')
    .option('--seed <text>', 'any number or text; the same one repeats the shuffle')
    .option('--header', 'keep the first line first')
    .action(shuffleLines);
}
