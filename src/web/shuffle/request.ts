// Asks the server for a shuffle. Only the number of items is sent, and never their text.
import type { RequestOptions, ShuffleQuery, ShuffleQueryVariables } from '../../client/index.js';
import { api, hasErrorCode } from '../api.js';
import { formatGrouped } from '../format.js';
import { readChoice, readShare, readWholeNumber } from '../inputs.js';
import { SEED_RANGE } from '../sampling/sets.js';
import { amountLabels, ways, type FormValues } from './form-values.js';

/** A shuffle of the numbers 1..n, with its method and its seed. */
export type Shuffle = ShuffleQuery['shuffle'];

type Settings = Omit<ShuffleQueryVariables, 'n'>;

const YES_OR_NO = { yes: true, no: false };

function readAmount(values: FormValues): Settings {
  const way = readChoice('by', values.by, ways);
  if (way === 'ordinary') return {};
  const read = way === 'disorder' ? readShare : readWholeNumber;
  return { [way]: read(amountLabels[way], values[way]) };
}

/** Reads all of the form but the list, and throws a message for a value that cannot be read. */
export function readSettings(values: FormValues): Settings {
  return {
    ...readAmount(values),
    derangement: YES_OR_NO[readChoice('derangement', values.derangement, YES_OR_NO)],
    seed: readWholeNumber('Seed', values.seed, SEED_RANGE),
  };
}

/** The server's own message for a long list speaks of n, which this view never shows. */
async function requireShortEnough(n: number, options: RequestOptions): Promise<void> {
  const { objectLength } = await api().limits(undefined, options);
  if (n <= objectLength) return;
  throw new Error(
    `This list has ${formatGrouped(n)} items, but the server shuffles at most ` +
      `${formatGrouped(objectLength)}. The command “disarray shuffle” takes longer lists.`,
  );
}

/** Draws a shuffle of n items. */
export async function fetchShuffle(
  variables: ShuffleQueryVariables,
  options: RequestOptions,
): Promise<Shuffle> {
  try {
    return await api().shuffle(variables, options);
  } catch (error) {
    if (hasErrorCode(error, 'LIMIT_EXCEEDED')) await requireShortEnough(variables.n, options);
    throw error;
  }
}
