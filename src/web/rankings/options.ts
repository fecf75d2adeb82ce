// The reader's options, as the form's controls offer them.
import type { Layout, ReadOptions } from '../../reading/types.js';
import { listOfNames, namesIn, weightsIn } from '../../text/lists.js';
import { readChoice, readNumber } from '../inputs.js';
import type { Question } from './question.js';

/** Each control's label, by the option that it stands for. */
export const labels = {
  layout: 'Layout',
  header: 'Header',
  columns: 'Columns',
  sheet: 'Sheet',
  separator: 'Separator',
  encoding: 'Encoding',
  decimal: 'Decimal mark',
  weights: 'Weights',
  highestFirst: 'Highest first',
  missing: 'Missing items',
  part: 'Part',
  na: 'Means missing',
  repeats: 'Repeated items',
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
  repeats: { AUTO: 'Ask me', first: 'Keep the first' },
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
  const repeats = readChoice('repeats', question.repeats, choices.repeats);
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
    part: question.part.trim() || undefined,
    na: question.na.trim() ? namesIn(question.na) : undefined,
    repeats: repeats === 'AUTO' ? undefined : repeats,
  };
  const isKind = layout === 'SCORES' || layout === 'ORDERINGS';
  return {
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    layouts: isKind ? eitherWay[layout] : layout === 'AUTO' ? [] : [layout],
  };
}

/** What the controls must hold to give these options. */
export function questionFor(options: ReadOptions): Partial<Question> {
  const { layout, header, columns, separator, decimal, weights, highestFirst, missing, na } =
    options;
  const listed = (names?: readonly (string | number)[]): string =>
    names ? listOfNames(names.map(String)) : '';
  const headerChoice = typeof header === 'number' ? 'LINE' : header ? 'YES' : 'NO';
  return {
    layout: layout ?? 'AUTO',
    header: header === undefined ? 'AUTO' : headerChoice,
    headerLine: typeof header === 'number' ? String(header) : '',
    columns: listed(columns),
    sheet: options.sheet ?? '',
    separator: separator ?? 'AUTO',
    encoding: options.encoding ?? '',
    decimal: decimal ? { '.': 'point', ',': 'comma' }[decimal] : 'AUTO',
    weights: weights === false ? 'none' : typeof weights === 'string' ? weights : listed(weights),
    highestFirst:
      highestFirst === true ? EVERY_JUDGE : listed(highestFirst === false ? [] : highestFirst),
    missing: missing ?? 'AUTO',
    part: options.part ?? '',
    na: listed(na),
    repeats: options.repeats ?? 'AUTO',
  };
}

/** Names options as the controls do, for the reader's messages. */
export function controlsFor(options: keyof ReadOptions | ReadOptions): string {
  if (options === 'fileMegabytes') return 'the server’s DISARRAY_FILE_MEGABYTES';
  if (typeof options === 'string') return `“${labels[options]}”`;
  const question = questionFor(options);
  const named = (Object.keys(options) as (keyof typeof labels)[]).map((name) => {
    const value = question[name] ?? '';
    const shown = (choices as Record<string, Record<string, string> | undefined>)[name]?.[value];
    return value === EVERY_JUDGE ? labels[name] : `${labels[name]}: ${shown ?? value}`;
  });
  return named.map((control) => `“${control}”`).join(' and ');
}
