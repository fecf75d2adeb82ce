// `disarray inspect`: shows how a file of rankings is read, and analyses nothing.
import { Option, type Command } from 'commander';
import { resolveLimits } from '../compute/limits.js';
import { badInput } from '../errors.js';
import type { Inspection } from '../reading/types.js';
import { loadFiles } from './files.js';
import { command } from './options.js';
import { printJson, write } from './output.js';
import { flagsWith, refusalLines, warningLines, type Asking } from './questions.js';
import { filesAndOptions, withReadingFlags, type ReadingFlags } from './reading-flags.js';
import { TimeLimit } from './time-limit.js';

interface InspectOptions extends ReadingFlags {
  readonly for: 'compare' | 'consensus';
}

/** The width of the output when it does not go to a terminal. */
const DEFAULT_LINE_WIDTH = 100;

const HOW_TO_STATE_ROLES =
  'State the roles of the columns with --judge, --item, --columns, --weights, --where and --skip.';

async function describeInspection(inspection: Inspection, flags: string): Promise<string[]> {
  // These are loaded on demand, so that the other commands start sooner.
  const { drawTable } = await import('./table-view.js');
  const { describeReading } = await import('../reading/index.js');

  const { tables, reading, rule } = inspection;
  const lineWidth = process.stdout.columns > 0 ? process.stdout.columns : DEFAULT_LINE_WIDTH;
  const lines = tables.flatMap((table) => [...drawTable(table, lineWidth), '']);
  if (reading) lines.push(...describeReading(reading));
  if (rule) lines.push(`Decided by the rule "${rule.name}": ${rule.reason}`);
  if (reading) lines.push(`To repeat this reading, give: ${flags || '(no flag)'}`);
  return lines;
}

async function inspectFiles(given: string[], flags: InspectOptions): Promise<void> {
  const { files, options } = filesAndOptions(given, flags);
  const limits = resolveLimits(flags);
  const inputs = await loadFiles(files, limits);
  const { inspect } = await import('../reading/index.js');

  // All parts have the same columns, so the first stands for them.
  const { each = false } = flags;
  const part = each ? '1' : options.part;
  const inspection = new TimeLimit(limits).runInTime(() =>
    inspect(
      inputs,
      flags.for === 'compare' ? 'two' : 'any',
      { ...options, part, fileMegabytes: limits.fileMegabytes },
      (named) => flagsWith(each, named),
    ),
  );

  const flagsToRepeat = flagsWith(each, inspection.options);
  if (flags.json) {
    printJson({ ...inspection, flags: flagsToRepeat });
  } else {
    const lines = await describeInspection(inspection, flagsToRepeat);
    await write(lines.map((line) => `${line}\n`).join(''));
  }

  const asking: Asking = { each, ending: [HOW_TO_STATE_ROLES] };
  if (inspection.refusal) throw badInput(refusalLines(inspection.refusal, asking).join('\n'));
  const warnings = warningLines(inspection.reading?.doubts ?? [], asking);
  if (warnings.length > 0) console.error(warnings.join('\n'));
}

/** Defines the command, with its flags and its help. */
export function inspectCommand(): Command {
  const forCommand = new Option('--for <command>', 'read as this command does')
    .choices(['consensus', 'compare'])
    .default('consensus');
  const base = command(
    'inspect',
    'Show how a file of rankings is read: its first rows, and the role of each column.',
    ['fileMegabytes', 'timeoutSeconds'],
    ['tasting.csv', 'results.csv --judge dataset --item method --where metric=accuracy'],
  )
    .usage('[options] <file> [more files]')
    .argument('[files...]', 'the rankings, or - for stdin, or a file for each judge')
    .addOption(forCommand);
  return withReadingFlags(base, 'any').action(inspectFiles);
}
