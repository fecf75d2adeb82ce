// What the form holds, how it stands in the address, and which inputs it names.
import { heldFile, heldText, hold } from './held.js';

export const boxes = ['first', 'second'] as const;
export type Box = (typeof boxes)[number];
const boxNames = { first: 'First list', second: 'Second list' };

/** A longer text stays out of the address. */
const ADDRESS_CHARACTERS = 4000;

/** How to read an input, which is of no use for another. */
export const noOptions = {
  layout: 'AUTO',
  header: 'AUTO',
  headerLine: '',
  columns: '',
  sheet: '',
  separator: 'AUTO',
  encoding: '',
  decimal: 'AUTO',
  weights: '',
  highestFirst: '',
  missing: 'AUTO',
  part: '',
  na: '',
  repeats: 'AUTO',
};

export const blank = {
  first: '',
  second: '',
  /** The key of a file, which takes the place of its box's text. */
  firstFile: '',
  secondFile: '',
  ...noOptions,
  alternative: 'AGREEMENT',
};
export type Question = typeof blank;
const fields = Object.keys(blank) as (keyof Question)[];

export function questionAt(params: URLSearchParams): Question {
  // Older addresses say `reading` for the layout.
  const question = { ...blank, layout: params.get('reading') ?? blank.layout };
  for (const name of fields) question[name] = params.get(name) ?? question[name];
  for (const box of boxes)
    question[box] = heldText(params.get(`${box}Text`) ?? '') ?? question[box];
  // In those, the commas of a lone box always separated its two lists.
  const hasCommasOnly = /^[^\t;]*$/.test(question.first) && question.first.includes(',');
  if (params.has('reading') && !question.second && hasCommasOnly) question.separator = 'comma';
  return question;
}

export function addressOf(question: Question): Record<string, string | null> {
  const address: Record<string, string | null> = { reading: null };
  for (const name of fields) address[name] = question[name] === blank[name] ? null : question[name];
  for (const box of boxes) {
    const isLong = question[box].length > ADDRESS_CHARACTERS;
    address[`${box}Text`] = isLong ? hold(question[box]) : null;
    if (isLong) address[box] = null;
  }
  return address;
}

/** Whether the address names a file or a long text that this page does not have. */
export function lacksInput(params: URLSearchParams): boolean {
  const lacks = (name: string, find: (key: string) => unknown): boolean =>
    params.has(name) && find(params.get(name) ?? '') === undefined;
  return boxes.some((box) => lacks(`${box}File`, heldFile) || lacks(`${box}Text`, heldText));
}

export interface Source {
  readonly name: string;
  readonly content: File | string;
}

export function sourcesOf(question: Question): Source[] {
  return boxes.flatMap((box): Source[] => {
    const file = heldFile(question[`${box}File`]);
    if (file) return [{ name: file.name, content: file }];
    return question[box].trim() ? [{ name: boxNames[box], content: question[box] }] : [];
  });
}
