// The judges' weights, and what they mean. A frequency of 3 stands for three judges who rank alike.
// An importance of 3 is one judge who counts three times. Only the user knows which is meant.
import { sum } from '../combinatorics/numbers.js';
import { quote } from '../errors.js';
import { weightKinds } from '../statistics/panels/data.js';
import type { Scored } from './listed.js';
import { counted, wrongOption, type Question } from './questions.js';
import type { ReadOptions } from './types.js';
import { FREQUENCY } from './words.js';

function chooseWeights({ judges, weights }: Scored, given: ReadOptions['weights']): Float64Array {
  if (typeof given !== 'object') {
    return given !== false && weights ? weights : new Float64Array(judges.length).fill(1);
  }
  if (given.length !== judges.length) {
    const fault = `must give one number for each of ${counted(judges.length, 'judge')}, but gives ${given.length}`;
    throw wrongOption('weights', fault);
  }
  const at = given.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (at < 0) return Float64Array.from(given);
  throw wrongOption('weights', `must be at least 0, but gives ${quote(judges[at])} ${given[at]}`);
}

/** Each judge's weight, from the options or else from the input. */
export function weightsFor(scored: Scored, options: ReadOptions): Float64Array {
  const weights = chooseWeights(scored, options.weights);
  const at = weights.findIndex((weight) => !Number.isInteger(weight));
  if (options.weightsAre !== 'FREQUENCIES' || at < 0) return weights;
  const fault = `makes each weight a number of judges, but ${quote(scored.judges[at])} has ${weights[at]}`;
  throw wrongOption('weightsAre', fault, [{ weightsAre: 'IMPORTANCE' }]);
}

/** Whether the input itself says that its weights are numbers of people, as PrefLib's are. */
function areKnownFrequencies({ weightHeading }: Scored, options: ReadOptions): boolean {
  if (typeof options.weights === 'object') return false;
  // Numbers without a heading in front of orderings are how ballots are counted.
  return weightHeading === undefined || weightHeading === '' || FREQUENCY.test(weightHeading);
}

/** Asks what whole weights mean, unless the user or the input has said so. */
export function doubtsOnWeights(
  scored: Scored,
  weights: Float64Array,
  options: ReadOptions,
): Question[] {
  if (options.weightsAre !== undefined || areKnownFrequencies(scored, options)) return [];
  const standForMore = weights.every(Number.isInteger) && weights.some((weight) => weight > 1);
  if (!standForMore) return [];
  return [
    {
      phrase: `The weights were taken as frequencies, which makes ${sum(weights)} independent judges. If they are importance, that can find agreement where there is none.`,
      changes: weightKinds.map((weightsAre) => ({ weightsAre })),
      announcement:
        'The weights were taken as frequencies for now, and you will be asked about that too.',
    },
  ];
}
