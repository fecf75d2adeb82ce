// Reads some inputs with given options, and asks one question at a time about what stays open.
import { badInput, DisarrayError, requireOneOf } from '../errors.js';
import { missingRules, weightKinds } from '../statistics/panels/data.js';
import { ChoiceFinder, definedOnly, MAX_STEPS } from './choices.js';
import { Lister } from './inputs.js';
import { dataOf, settle, type Settled } from './judges.js';
import type { Wanted } from './listed.js';
import { unclearOf, worded, type Say, type Unclear } from './questions.js';
import { shorten } from './shorten.js';
import { referencesIn, ROLE_OPTIONS } from './table/stated.js';
import { layouts, type Doubt, type Input, type ReadOptions, type ReadRankings } from './types.js';

/** An error's message shows this much of each choice's options. Its `choices` have them whole. */
const MAX_SHOWN_OPTIONS_LENGTH = 200;

function requireValid(options: ReadOptions, say: Say): void {
  const { layout, missing, weightsAre, decimal, repeats, columns } = options;
  if (weightsAre !== undefined) requireOneOf(say('weightsAre'), weightsAre, weightKinds);
  if (layout !== undefined) requireOneOf(say('layout'), layout, layouts);
  if (missing !== undefined) requireOneOf(say('missing'), missing, missingRules);
  if (decimal !== undefined) requireOneOf(say('decimal'), decimal, ['.', ',']);
  if (repeats !== undefined) requireOneOf(say('repeats'), repeats, ['first']);
  if (columns?.length === 0) throw badInput(`${say('columns')} must give at least one column.`);
}

/** The options without those that say nothing, and with positions as text. */
export function normalize(given: ReadOptions): ReadOptions {
  const options: Record<string, unknown> = { ...given, allSheets: given.allSheets || undefined };
  for (const option of ROLE_OPTIONS) {
    const references = referencesIn(given, option);
    if (references.length === 0) options[option] = undefined;
    else if (option !== 'where') options[option] = references.map(String);
  }
  options.columns = given.columns?.map(String);
  return definedOnly(options);
}

/** Reads one set of inputs, with any options. */
export class RankingsReader {
  readonly lister: Lister;
  private readonly choices: ChoiceFinder;

  constructor(
    inputs: readonly Input[],
    private readonly wanted: Wanted,
    private readonly say: Say,
  ) {
    this.lister = new Lister(inputs, wanted);
    const bytes = inputs.reduce((sum, { content }) => sum + content.length, 1);
    this.choices = new ChoiceFinder((options) => this.attempt(options), bytes, say);
  }

  /** Reads the inputs, or throws an error with the choices that let reading continue. */
  read(given: ReadOptions): ReadRankings {
    const options = normalize(given);
    let settled: Settled;
    try {
      settled = this.attempt(options);
    } catch (error) {
      const unclear = unclearOf(error);
      throw this.errorFor(unclear, this.refusalFor(unclear, options));
    }
    return this.resultOf(settled, options);
  }

  /** Reads the inputs without trying any choice. */
  attempt(options: ReadOptions): Settled {
    requireValid(options, this.say);
    return settle(this.lister.list(options), options, this.wanted);
  }

  /** The question of a failed attempt, with its choices. */
  refusalFor({ phrase, changes, code }: Unclear, options: ReadOptions): Doubt {
    this.choices.renewBudget();
    let choices = this.choices.find(options, changes, MAX_STEPS);
    if (choices.length === 0 && code === 'BAD_USER_INPUT') {
      // An option that was given may be the cause.
      const omissions = Object.keys(options).map((name) => ({ [name]: undefined }));
      choices = this.choices.find(options, omissions, 0);
    }
    return { question: worded(phrase, this.say), choices };
  }

  /** The result of an attempt that succeeded. */
  resultOf(settled: Settled, options: ReadOptions): ReadRankings {
    const { scored, format, found, skipped, parts = [] } = settled;
    const reading = {
      formats: format.description.split('\n'),
      specification: definedOnly({ ...definedOnly(found), ...options }),
      judges: scored.judges,
      items: scored.items,
      skipped,
      notes: [...new Set(settled.notes.map((note) => worded(note, this.say)))],
      doubts: this.firstDoubt(settled, options),
      parts,
    };
    return { data: dataOf(settled), reading };
  }

  /** The first question that has a real alternative, as a list of none or one. */
  private firstDoubt(settled: Settled, options: ReadOptions): Doubt[] {
    const { doubts } = settled;
    this.choices.renewBudget();
    for (const [at, { phrase, changes, isAlwaysRaised }] of doubts.entries()) {
      this.choices.noteConfirmation(options, changes[0], settled);
      // The user's columns give a result, so a reading that needs other columns is no alternative.
      const choices = this.choices.find(options, changes, MAX_STEPS, options.columns !== undefined);
      if (choices.length < 2 && !isAlwaysRaised && !this.choices.isExhausted) continue;
      const later = doubts.slice(at + 1).flatMap(({ announcement }) => announcement ?? []);
      return [{ question: [worded(phrase, this.say), ...later].join(' '), choices }];
    }
    return [];
  }

  private errorFor({ code }: Unclear, { question, choices }: Doubt): DisarrayError {
    if (choices.length === 0) return Object.assign(new DisarrayError(code, question), { question });
    const ways = choices.map(
      ({ options }) => shorten(this.say(options), MAX_SHOWN_OPTIONS_LENGTH) || 'no option',
    );
    const error = new DisarrayError(code, `${question} Choose with ${ways.join(' or ')}.`);
    return Object.assign(error, { question, choices });
  }
}
