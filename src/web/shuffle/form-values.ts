// The values of the Shuffle form, and how they are kept in the URL. Every value is a string.
import { cachedText, cacheInput, MAX_TEXT_IN_URL } from '../rankings/input-cache.js';

const EXAMPLE_LIST = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
].join('\n');

/** The ways to say how much to shuffle, as the menu names them. */
export const ways = {
  disorder: 'By disorder',
  totalDisplacement: 'By total displacement',
  maxMove: 'By a cap on each move',
  ordinary: 'An ordinary shuffle',
};

/** The label of the field for each amount, by the amount's name in the API and in the URL. */
export const amountLabels = {
  disorder: 'Disorder',
  totalDisplacement: 'Total displacement',
  maxMove: 'Cap on each move',
};

const defaultValues = {
  list: EXAMPLE_LIST,
  // This is one of `ways`. Only the amount that it names is used, and the others wait their turn.
  by: 'disorder',
  disorder: '0.25',
  totalDisplacement: '12',
  maxMove: '2',
  derangement: 'no',
  seed: '',
};
export type FormValues = typeof defaultValues;

const valueNames = Object.keys(defaultValues) as (keyof FormValues)[];

/** Whether a list's text is too long to be part of the URL. */
export function isTooLongForUrl(list: string): boolean {
  return list.length > MAX_TEXT_IN_URL;
}

/** Whether the URL names a long list that this page lacks, as after a reload. */
export function namesLostList(params: URLSearchParams): boolean {
  const key = params.get('listText');
  return key !== null && cachedText(key) === undefined;
}

/** Takes the form's values from a URL. A lost list is empty. */
export function valuesFromUrl(params: URLSearchParams): FormValues {
  const values = { ...defaultValues };
  for (const name of valueNames) values[name] = params.get(name) ?? values[name];
  const key = params.get('listText');
  if (key !== null) values.list = cachedText(key) ?? '';
  return values;
}

/**
 * Gives the changes for `navigate` that put all but the list in the URL. The amount in use is
 * written even if it is the default, so that a link does not depend on a release's defaults.
 */
export function settingsToUrl(values: FormValues): Record<string, string | null> {
  const changes: Record<string, string | null> = { by: values.by };
  for (const name of ['disorder', 'totalDisplacement', 'maxMove', 'derangement'] as const) {
    const isNeeded = name === values.by || values[name] !== defaultValues[name];
    changes[name] = isNeeded ? values[name] : null;
  }
  changes.seed = values.seed;
  return changes;
}

/** Gives the changes for `navigate` that put a list in the URL, or else a key to it. */
export function listToUrl(list: string): Record<string, string | null> {
  if (isTooLongForUrl(list)) return { list: null, listText: cacheInput(list) };
  return { list, listText: null };
}
