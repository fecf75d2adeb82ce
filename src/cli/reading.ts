// Hands the files of `compare` and `consensus` to the parser in ../reading/.
import { resolveLimits } from '../compute/limits.js';
import { requireWithin } from '../compute/refusals.js';
import { DisarrayError, quote } from '../errors.js';
import type { ReadRankings } from '../reading/types.js';
import type { Ranks } from '../statistics/panels/data.js';
import { ranksOf } from '../statistics/panels/ranks.js';
import { loadFiles } from './files.js';
import { flagsWith, pointToInspect, refusalLines, warningLines, type Asking } from './questions.js';
import { filesAndOptions, type ReadingFlags } from './reading-flags.js';
import { TimeLimit } from './time-limit.js';

/** One set of rankings. A file has several such parts if it covers several questions or topics. */
export interface ReadPart extends ReadRankings {
  readonly ranks: Ranks;
}

interface ReadFiles {
  /** One part, or every part with `--each`. */
  readonly parts: readonly ReadPart[];
  /** These lines are on stderr already. A report repeats them at its end. */
  readonly warnings: readonly string[];
  /** The time limit starts after the files are loaded, so that a slow pipe does not use it up. */
  readonly timeLimit: TimeLimit;
}

/** A refusal by the parser, with the part in which it arose and with its choices as flags. */
function withChoices(error: DisarrayError, asking: Asking, part?: string): DisarrayError {
  const { code, message, question = message, choices = [] } = error;
  // No role of a column makes an input smaller.
  const ending = code === 'BAD_USER_INPUT' ? asking.ending : [];
  const where = part === undefined ? '' : `In the part ${quote(part)}: `;
  const lines = refusalLines({ question: where + question, choices }, { ...asking, ending });
  return new DisarrayError(code, lines.join('\n'));
}

/**
 * Reads the rankings in some files, and prints the parser's warnings on stderr.
 *
 * @param wanted - How many judges the command needs.
 */
export async function readFiles(
  given: readonly string[],
  flags: ReadingFlags,
  wanted: 'two' | 'any',
): Promise<ReadFiles> {
  const { files, options } = filesAndOptions(given, flags);
  const limits = resolveLimits(flags);
  const inputs = await loadFiles(files, limits);

  const { each = false } = flags;
  const asking = pointToInspect(files, options, each, wanted);
  const { readerOf } = await import('../reading/index.js');
  const read = readerOf(inputs, wanted, (named) => flagsWith(each, named));

  function readPart(part: string | undefined, nameInErrors?: string): ReadPart {
    try {
      const found = read({ ...options, part, fileMegabytes: limits.fileMegabytes });
      requireWithin(limits, 'objectLength', 'The number of items', found.data.items.length);
      return { ...found, ranks: ranksOf(found.data) };
    } catch (error) {
      throw error instanceof DisarrayError ? withChoices(error, asking, nameInErrors) : error;
    }
  }

  function readParts(): ReadPart[] {
    if (!each) return [readPart(flags.part)];
    // Reading the first part by its position gives the names of all the parts.
    const names = readPart('1').reading.parts;
    return names.map((name) => readPart(name, name));
  }

  const timeLimit = new TimeLimit(limits);
  const parts = timeLimit.runInTime(readParts);
  const doubts = parts.flatMap(({ reading }) => reading.doubts);
  const warnings = warningLines(doubts, asking);
  if (warnings.length > 0) console.error(warnings.join('\n'));
  return { parts, warnings, timeLimit };
}
