// The reader's options, as the form's controls offer them.
import type { Layout, ReadOptions } from '../../reading/types.js';
import { namesIn, weightsIn } from '../../text/lists.js';
import { readChoice, readNumber } from '../inputs.js';
import type { Question } from './question.js';

/** Each control's label, by the flag that it stands for. */
export const labels = {
  layout: 'Layout',
  header: 'Header',
  columns: 'Columns',
  sheet: 'Sheet',
  separator: 'Separator',
  encoding: 'Encoding',
  decimal: 'Decimal mark',
  weights: 'Weights',
  'highest-first': 'Highest first',
  missing: 'Missing items',
};

/** What stands for the names in “Highest first” when it holds for all. */
export const EVERY_JUDGE = '(every judge)';

export const choices = {
  layout: {
    AUTO: 'Automatic',
    SCORES: 'Ranks or scores',
    'judges-in-columns': 'Ranks, judges in columns',
    'judges-in-rows': 'Ranks, judges in rows',
    ORDERINGS: 'Orderings, best first',
    'orderings-in-columns': 'Orderings in columns',
    'orderings-in-rows': 'Orderings in rows',
    long: 'Long: judge, item, rank',
  },
  header: { AUTO: 'Automatic', YES: 'Yes', NO: 'No', LINE: 'On a given line' },
  separator: {
    AUTO: 'Automatic',
    tab: 'Tab',
    semicolon: 'Semicolon',
    comma: 'Comma',
    pipe: 'Pipe',
    space: 'Space',
    none: 'None',
  },
  decimal: { AUTO: 'Automatic', point: 'Point', comma: 'Comma' },
  missing: {
    AUTO: 'Ask me',
    TIED_LAST: 'Tied last',
    NEXT_RANK: 'Next rank',
    DROP_ITEMS: 'Drop items',
  },
};

const eitherWay: Record<'SCORES' | 'ORDERINGS', Layout[]> = {
  SCORES: ['judges-in-columns', 'judges-in-rows'],
  ORDERINGS: ['orderings-in-columns', 'orderings-in-rows'],
};

export interface Settings {
  readonly options: Omit<ReadOptions, 'layout'>;
  /** The layouts to choose from. If there are none, the reader finds it. */
  readonly layouts: readonly Layout[];
}

export function settingsOf(question: Question): Settings {
  const layout = readChoice('layout', question.layout, choices.layout);
  const header = readChoice('header', question.header, choices.header);
  const separator = readChoice('separator', question.separator, choices.separator);
  const decimal = readChoice('decimal', question.decimal, choices.decimal);
  const missing = readChoice('missing', question.missing, choices.missing);
  const [columns, highestFirst] = [question.columns, question.highestFirst].map(namesIn);
  const options = {
    header:
      header === 'LINE'
        ? readNumber('Line', question.headerLine, { min: 1 })
        : { AUTO: undefined, YES: true, NO: false }[header],
    columns: columns.length > 0 ? columns : undefined,
    sheet: question.sheet.trim() || undefined,
    separator: separator === 'AUTO' ? undefined : separator,
    encoding: question.encoding.trim() || undefined,
    decimal: ({ AUTO: undefined, point: '.', comma: ',' } as const)[decimal],
    weights: weightsIn(question.weights.trim()),
    highestFirst:
      question.highestFirst === EVERY_JUDGE ||
      (highestFirst.length > 0 ? highestFirst : question.highestFirst ? false : undefined),
    missing: missing === 'AUTO' ? undefined : missing,
  };
  const isKind = layout === 'SCORES' || layout === 'ORDERINGS';
  return {
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    layouts: isKind ? eitherWay[layout] : layout === 'AUTO' ? [] : [layout],
  };
}

/** What each value of a flag is called in its control. */
const valueNames: Record<string, Record<string, string | undefined> | undefined> = {
  layout: choices.layout,
  separator: choices.separator,
  header: { yes: 'Yes', no: 'No' },
  decimal: choices.decimal,
  weights: { none: 'none' },
  missing: { 'tied-last': 'Tied last', 'next-rank': 'Next rank', 'drop-items': 'Drop items' },
};

/** A quoted text, or a flag with the word or the sample value that follows it. */
const FLAG = /"(?:[^"\\\n]|\\.)*"|--([a-z-]+)(?: ([a-z][a-z\d-]*|[A-Z\d]+(?:,[A-Z\d]+)*\b))?/g;

/** A reader's message, with controls in place of flags. What it quotes is the user's, and stays. */
export function namingControls(message: string): string {
  const advice = 'The command line can take a larger one.';
  return message
    .replace(/Raise DISARRAY_FILE_MEGABYTES .*$/, advice)
    .replace(FLAG, (whole, flag?: string, next?: string) => {
      if (!flag || !Object.hasOwn(labels, flag)) return whole;
      const label = labels[flag as keyof typeof labels];
      if (next === undefined) return `“${label}”`;
      const value = valueNames[flag]?.[next] ?? (/^[A-Z]|\d/.test(next) && next);
      return typeof value === 'string' ? `“${label}: ${value}”` : `“${label}” ${next}`;
    });
}
