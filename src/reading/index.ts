// Reads with the given options, and offers only choices that it has followed to a result.
import { badInput, DisarrayError, requireOneOf } from '../errors.js';
import { missingRules } from '../statistics/panels/data.js';
import { flagsFor } from '../text/flags.js';
import { describeChoice } from './describe.js';
import { listerOf } from './inputs.js';
import { settle, type Settled } from './judges.js';
import type { Wanted } from './layouts/plan.js';
import { unclearOf, worded, type Question, type Say, type Unclear } from './questions.js';
import { layouts, type Choice, type Input, type ReadOptions, type ReadRankings } from './types.js';

export { describeReading } from './describe.js';

export type Reader = (options?: ReadOptions) => ReadRankings;

/** How many further questions a choice may lead through. */
const MOST_STEPS = 4;
/** The bytes that all tries together may read, and the bounds on their number. */
const EFFORT = { bytes: 2e7, fewest: 12, most: 600 };

const defined = (options: ReadOptions): ReadOptions =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

/** A choice leads nowhere if the next one has to take it back. */
const undoes = (change: ReadOptions, { part = change.part }: ReadOptions): boolean =>
  Object.values(change).includes(undefined) || (change.part ?? part) !== part;

function requireValid({ layout, missing, decimal, repeats, columns }: ReadOptions, say: Say): void {
  if (layout !== undefined) requireOneOf(say('layout'), layout, layouts);
  if (missing !== undefined) requireOneOf(say('missing'), missing, missingRules);
  if (decimal !== undefined) requireOneOf(say('decimal'), decimal, ['.', ',']);
  if (repeats !== undefined) requireOneOf(say('repeats'), repeats, ['first']);
  if (columns?.length === 0) throw badInput(`${say('columns')} must give at least one column.`);
}

/**
 * Reads one table, or one list from each of several inputs. That two judges are wanted is evidence
 * for the layout, and any other number of them is then an error.
 */
export function readerOf(inputs: readonly Input[], wanted: Wanted, say: Say = flagsFor): Reader {
  const list = listerOf(inputs, wanted);
  function attempt(options: ReadOptions): Settled {
    requireValid(options, say);
    return settle(list(options), options, wanted);
  }
  const bytes = inputs.reduce((sum, { content }) => sum + content.length, 1);
  let triesLeft = 0;

  /** The first result to which these options lead, by way of their own questions. */
  function outcome(options: ReadOptions, steps: number): Settled | undefined {
    if (triesLeft-- <= 0) return undefined;
    try {
      return [attempt(options)].find(({ kept }) => kept > 1);
    } catch (error) {
      for (const change of unclearOf(error).changes) {
        const next = { ...options, ...change };
        const isNew = steps > 0 && flagsFor(next) !== flagsFor(options);
        const found = isNew && !undoes(change, options) && outcome(next, steps - 1);
        if (found) return found;
      }
      return undefined;
    }
  }

  function choicesOf(options: ReadOptions, changes: Question['changes'], steps: number): Choice[] {
    const seen = new Set([flagsFor(options)]);
    return changes.flatMap((change) => {
      const next = defined({ ...options, ...change });
      const found = seen.size < seen.add(flagsFor(next)).size && outcome(next, steps);
      return found ? [{ description: describeChoice(found, change), options: next }] : [];
    });
  }

  function refusal({ phrase, changes, code }: Unclear, options: ReadOptions): DisarrayError {
    const choices = choicesOf(options, changes, MOST_STEPS);
    // An option that was given may be the cause.
    const without = Object.keys(options).map((name) => ({ [name]: undefined }));
    if (choices.length === 0 && code === 'BAD_USER_INPUT')
      choices.push(...choicesOf(options, without, 0));
    const question = worded(phrase, say);
    const ways = choices.slice(0, 6).map((one) => say(one.options).slice(0, 200) || 'no option');
    const message = ways.length > 0 ? `${question} Choose with ${ways.join(' or ')}.` : question;
    const error = new DisarrayError(code, message);
    return Object.assign(error, { question }, choices.length > 0 && { choices });
  }

  return (given = {}) => {
    const options = defined(given);
    triesLeft = Math.max(EFFORT.fewest, Math.min(EFFORT.most, EFFORT.bytes / bytes));
    let settled;
    try {
      settled = attempt(options);
    } catch (error) {
      throw refusal(unclearOf(error), options);
    }
    const { data, format, found, skipped, parts = [] } = settled;
    const doubts = settled.doubts.flatMap(({ phrase, changes }) => {
      const choices = choicesOf(options, changes, MOST_STEPS);
      const isOpen = choices.length > 1 || triesLeft < 0;
      return isOpen ? [{ question: worded(phrase, say), choices }] : [];
    });
    const notes = [...new Set(settled.notes.map((note) => worded(note, say)))];
    const [formats, specification] = [format.split('\n'), defined({ ...found, ...options })];
    const { judges, items } = data;
    const reading = { formats, specification, judges, items, skipped, notes, doubts, parts };
    return { data, reading };
  };
}
