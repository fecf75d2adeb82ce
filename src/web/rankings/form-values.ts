// The values of the Rankings form, and how they are kept in the URL. The form has two boxes,
// each for a text or a file, and the options for reading them. Every value is a string.
import { cachedFile, cachedText, cacheInput, MAX_TEXT_IN_URL } from './input-cache.js';

/** The names of the boxes, which are also the names of their texts among the form's values. */
export const boxes = ['first', 'second'] as const;
export type Box = (typeof boxes)[number];

/** What the parser's messages call a box's text. */
const boxTitles = { first: 'First list', second: 'Second list' };

/**
 * The choices that are made for one input, with nothing chosen: the reading options, the length of
 * the top list and the reference judge. A new input starts from these.
 */
export const defaultChoices = {
  layout: 'AUTO',
  header: 'AUTO',
  headerLine: '',
  judge: '',
  item: '',
  columns: '',
  where: '',
  skip: '',
  sheet: '',
  allSheets: 'AUTO',
  separator: 'AUTO',
  encoding: '',
  decimal: 'AUTO',
  weights: '',
  weightsAre: 'AUTO',
  highestFirst: '',
  missing: 'AUTO',
  part: '',
  na: '',
  repeats: 'AUTO',
  top: '',
  reference: '',
};

/** The values of an empty form. The URL leaves out any value that equals its default. */
export const defaultValues = {
  first: '',
  second: '',
  // A box's file, as its key in the input cache. A file takes the place of the box's text.
  firstFile: '',
  secondFile: '',
  ...defaultChoices,
  alternative: 'AGREEMENT',
};
export type FormValues = typeof defaultValues;

const valueNames = Object.keys(defaultValues) as (keyof FormValues)[];

function isSeparatedByCommasOnly(text: string): boolean {
  return text.includes(',') && !/[\t;]/.test(text);
}

/** Takes the form's values from a URL. */
export function valuesFromUrl(params: URLSearchParams): FormValues {
  // Links from earlier releases have the layout under the name `reading`.
  const legacyLayout = params.get('reading');
  const values = { ...defaultValues, layout: legacyLayout ?? defaultValues.layout };
  for (const name of valueNames) values[name] = params.get(name) ?? values[name];
  for (const box of boxes) {
    const textKey = params.get(`${box}Text`) ?? '';
    values[box] = cachedText(textKey) ?? values[box];
  }
  // In those releases, the commas in a lone box always separated its two lists.
  if (legacyLayout !== null && values.second === '' && isSeparatedByCommasOnly(values.first)) {
    values.separator = 'comma';
  }
  return values;
}

/** Gives the changes for `navigate` that put the form's values in the URL. */
export function valuesToUrl(values: FormValues): Record<string, string | null> {
  const changes: Record<string, string | null> = { reading: null };
  for (const name of valueNames) {
    changes[name] = values[name] === defaultValues[name] ? null : values[name];
  }
  for (const box of boxes) {
    const isLong = values[box].length > MAX_TEXT_IN_URL;
    changes[`${box}Text`] = isLong ? cacheInput(values[box]) : null;
    if (isLong) changes[box] = null;
  }
  return changes;
}

/** Whether the URL names a file or a long text that this page lacks, as after a reload. */
export function namesLostInput(params: URLSearchParams): boolean {
  for (const box of boxes) {
    const fileKey = params.get(`${box}File`);
    if (fileKey !== null && cachedFile(fileKey) === undefined) return true;
    const textKey = params.get(`${box}Text`);
    if (textKey !== null && cachedText(textKey) === undefined) return true;
  }
  return false;
}

/** The file or the text in one box. */
export interface BoxContent {
  /** What messages call it. */
  readonly name: string;
  readonly content: File | string;
}

/** The contents of the boxes that are not empty. */
export function boxContents(values: FormValues): BoxContent[] {
  const contents: BoxContent[] = [];
  for (const box of boxes) {
    const file = cachedFile(values[`${box}File`]);
    const text = values[box];
    if (file) contents.push({ name: file.name, content: file });
    else if (text.trim() !== '') contents.push({ name: boxTitles[box], content: text });
  }
  return contents;
}
