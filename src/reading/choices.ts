// Turns the changes that a question suggests into choices, by following each to a result.
import { flagsFor } from '../text/flags.js';
import { describeChoices, outcomeOf, type Outcome, type TriedChange } from './describe.js';
import type { Settled } from './judges.js';
import { createCache } from './memo.js';
import { MAX_CHOICES, Unclear, unclearOf, type Say } from './questions.js';
import type { Choice, ReadOptions } from './types.js';

/** A choice may lead through this many further questions. */
export const MAX_STEPS = 4;
/**
 * Each try reads the input again. The number of tries is `bytes` divided by the input's size, and
 * is kept between `minTries` and `maxTries`.
 */
const EFFORT = { bytes: 20_000_000, minTries: 8, maxTries: 600 };
/** The parts of an input often try the same options, so this many outcomes are kept. */
const REMEMBERED_OUTCOMES = 16;

/** The options without those that are undefined. */
export function definedOnly(options: ReadOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** A choice leads nowhere if the next question has to take it back. */
function takesBack(change: ReadOptions, { part }: ReadOptions): boolean {
  const changesPart = part !== undefined && change.part !== undefined && change.part !== part;
  return changesPart || Object.values(change).includes(undefined);
}

/** Tries options on one set of inputs, within a budget. */
export class ChoiceFinder {
  private triesLeft = 0;
  private readonly outcomeCache = createCache<Outcome | Unclear>(REMEMBERED_OUTCOMES);

  constructor(
    private readonly attempt: (options: ReadOptions) => Settled,
    private readonly bytes: number,
    private readonly say: Say,
  ) {}

  /** Whether some change went untried because the input is large. */
  get isExhausted(): boolean {
    return this.triesLeft < 0;
  }

  /** Gives the budget for one reading. */
  renewBudget(): void {
    const affordable = Math.min(EFFORT.maxTries, EFFORT.bytes / this.bytes);
    this.triesLeft = Math.max(EFFORT.minTries, affordable);
  }

  /**
   * Records that a change only confirms a reading. A large input is then not read again for it,
   * which would hold its scores twice in memory.
   */
  noteConfirmation(options: ReadOptions, change: ReadOptions, settled: Settled): void {
    if (this.bytes <= EFFORT.bytes) return;
    this.outcomeCache(definedOnly({ ...options, ...change }), () => outcomeOf(settled));
  }

  /**
   * The first few changes that lead to a result within `steps` further questions.
   *
   * @param keepsColumns - Whether those further questions must leave `columns` as it is.
   */
  find(
    options: ReadOptions,
    changes: readonly ReadOptions[],
    steps: number,
    keepsColumns = false,
  ): Choice[] {
    const seen = new Set([flagsFor(options)]);
    const tried: (TriedChange & { options: ReadOptions })[] = [];
    for (const change of changes) {
      if (tried.length === MAX_CHOICES) break;
      const next = definedOnly({ ...options, ...change });
      const key = flagsFor(next);
      if (seen.has(key)) continue;
      seen.add(key);
      const triesBefore = this.triesLeft;
      const outcome = this.follow(next, steps, keepsColumns);
      const asksAgain = triesBefore - this.triesLeft > 1;
      if (outcome) tried.push({ change, outcome, asksAgain, options: next });
    }
    const descriptions = describeChoices(tried, this.say);
    return tried.map((one, at) => ({ description: descriptions[at], options: one.options }));
  }

  /** The first result to which some options lead, by way of their own questions. */
  private follow(options: ReadOptions, steps: number, keepsColumns: boolean): Outcome | undefined {
    this.triesLeft--;
    if (this.isExhausted) return undefined;
    const result = this.outcomeCache(options, () => {
      try {
        return outcomeOf(this.attempt(options));
      } catch (error) {
        return unclearOf(error);
      }
    });
    if (!(result instanceof Unclear)) return result.keptCount > 1 ? result : undefined;
    if (steps === 0) return undefined;

    for (const change of result.changes) {
      const next = { ...options, ...change };
      if (takesBack(change, options) || flagsFor(next) === flagsFor(options)) continue;
      if (keepsColumns && change.columns) continue;
      const outcome = this.follow(next, steps - 1, keepsColumns);
      if (outcome) return outcome;
    }
    return undefined;
  }
}
