// Translates between the strings in the form's controls and the parser's options.
import type { Layout, ReadOptions } from '../../reading/types.js';
import { formatFilters, parseFilters } from '../../text/filters.js';
import { formatNameList, parseNameList, parseWeights } from '../../text/lists.js';
import { readChoice, readWholeNumber } from '../inputs.js';
import type { FormValues } from './form-values.js';

/** Each control's label, by the parser's option that it stands for. */
export const optionLabels = {
  layout: 'Layout',
  header: 'Header',
  judge: 'Judge',
  item: 'Item',
  columns: 'Columns',
  where: 'Filter',
  skip: 'Skip',
  sheet: 'Sheet',
  allSheets: 'Workbook',
  separator: 'Separator',
  encoding: 'Encoding',
  decimal: 'Decimal mark',
  weights: 'Weights',
  weightsAre: 'Weights are',
  highestFirst: 'Highest first',
  missing: 'Missing items',
  part: 'Part',
  na: 'Means missing',
  repeats: 'Repeated items',
};
export type OptionName = keyof typeof optionLabels;

/** The value of “Highest first” when it holds for all judges, in place of a list of names. */
export const EVERY_JUDGE = '(every judge)';

/** The entries of each control that is a menu. AUTO leaves the option to the parser. */
export const menus = {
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
  allSheets: { AUTO: 'One sheet', YES: 'A judge on each sheet' },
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
    UNSEEN: 'Not seen',
  },
  weightsAre: { AUTO: 'Automatic', FREQUENCIES: 'Numbers of judges', IMPORTANCE: 'Importance' },
  repeats: { AUTO: 'Ask me', first: 'Keep the first' },
};

const decimalMarks = { AUTO: undefined, point: '.', comma: ',' } as const;
const decimalMarkNames = { '.': 'point', ',': 'comma' };

/** What the controls ask of the parser. */
export interface ReaderSettings {
  readonly options: Omit<ReadOptions, 'layout'>;
  /** The layouts to try in turn. If there are none, the parser finds the layout. */
  readonly layouts: readonly Layout[];
}

/** Two entries of the menu say only what the cells hold, and leave rows or columns open. */
function layoutsToTry(choice: keyof typeof menus.layout): Layout[] {
  if (choice === 'AUTO') return [];
  if (choice === 'SCORES') return ['judges-in-columns', 'judges-in-rows'];
  if (choice === 'ORDERINGS') return ['orderings-in-columns', 'orderings-in-rows'];
  return [choice];
}

function headerOption(choice: keyof typeof menus.header, line: string): ReadOptions['header'] {
  if (choice === 'AUTO') return undefined;
  if (choice === 'LINE') return readWholeNumber('Line', line, { min: 1 });
  return choice === 'YES';
}

function highestFirstOption(value: string): ReadOptions['highestFirst'] {
  if (value === '') return undefined;
  if (value === EVERY_JUDGE) return true;
  const judges = parseNameList(value);
  return judges.length > 0 ? judges : false;
}

function unlessAuto<Value extends string>(choice: Value | 'AUTO'): Value | undefined {
  return choice === 'AUTO' ? undefined : choice;
}

function unlessBlank(text: string): string | undefined {
  return text.trim() || undefined;
}

function listOption(value: string): string[] | undefined {
  const names = parseNameList(value);
  return names.length > 0 ? names : undefined;
}

function whereOption(value: string): ReadOptions['where'] {
  const filters = listOption(value);
  return filters && parseFilters(`“${optionLabels.where}”`, filters);
}

/**
 * Reads the controls. It throws if a value is not allowed, which can happen if it came from a link.
 */
export function settingsFromValues(values: FormValues): ReaderSettings {
  const layout = readChoice('layout', values.layout, menus.layout);
  const header = readChoice('header', values.header, menus.header);
  const separator = readChoice('separator', values.separator, menus.separator);
  const decimal = readChoice('decimal', values.decimal, menus.decimal);
  const missing = readChoice('missing', values.missing, menus.missing);
  const weightsAre = readChoice('weightsAre', values.weightsAre, menus.weightsAre);
  const repeats = readChoice('repeats', values.repeats, menus.repeats);
  const allSheets = readChoice('allSheets', values.allSheets, menus.allSheets);
  const options: ReaderSettings['options'] = {
    header: headerOption(header, values.headerLine),
    judge: listOption(values.judge),
    item: listOption(values.item),
    columns: listOption(values.columns),
    where: whereOption(values.where),
    skip: listOption(values.skip),
    sheet: unlessBlank(values.sheet),
    allSheets: allSheets === 'YES' ? true : undefined,
    separator: unlessAuto(separator),
    encoding: unlessBlank(values.encoding),
    decimal: decimalMarks[decimal],
    weights: parseWeights(values.weights.trim()),
    weightsAre: unlessAuto(weightsAre),
    highestFirst: highestFirstOption(values.highestFirst),
    missing: unlessAuto(missing),
    part: unlessBlank(values.part),
    na: values.na.trim() === '' ? undefined : parseNameList(values.na),
    repeats: unlessAuto(repeats),
  };
  // An option that is undefined would still override another where options are spread together.
  const chosen = Object.entries(options).filter(([, value]) => value !== undefined);
  return { options: Object.fromEntries(chosen), layouts: layoutsToTry(layout) };
}

function listValue(list?: readonly (string | number)[]): string {
  return list ? formatNameList(list.map(String)) : '';
}

/** For the roles of columns, an empty list says no more than an empty field. */
function columnsValue(columns: readonly string[] = []): string {
  return columns.length > 0 ? formatNameList(columns) : '';
}

function headerValue(header: ReadOptions['header']): keyof typeof menus.header {
  if (header === undefined) return 'AUTO';
  if (typeof header === 'number') return 'LINE';
  return header ? 'YES' : 'NO';
}

function weightsValue(weights: ReadOptions['weights']): string {
  if (weights === false) return 'none';
  return typeof weights === 'string' ? weights : listValue(weights);
}

function highestFirstValue(highestFirst: ReadOptions['highestFirst']): string {
  if (highestFirst === true) return EVERY_JUDGE;
  return listValue(highestFirst === false ? [] : highestFirst);
}

/** Gives what the controls must hold to ask for these options, and for no others. */
export function valuesFromOptions(options: ReadOptions): Partial<FormValues> {
  return {
    layout: options.layout ?? 'AUTO',
    header: headerValue(options.header),
    headerLine: typeof options.header === 'number' ? String(options.header) : '',
    judge: columnsValue(options.judge),
    item: columnsValue(options.item),
    columns: columnsValue(options.columns),
    where: columnsValue(formatFilters(options.where ?? {})),
    skip: columnsValue(options.skip),
    sheet: options.sheet ?? '',
    allSheets: options.allSheets ? 'YES' : 'AUTO',
    separator: options.separator ?? 'AUTO',
    encoding: options.encoding ?? '',
    decimal: options.decimal ? decimalMarkNames[options.decimal] : 'AUTO',
    weights: weightsValue(options.weights),
    weightsAre: options.weightsAre ?? 'AUTO',
    highestFirst: highestFirstValue(options.highestFirst),
    missing: options.missing ?? 'AUTO',
    part: options.part ?? '',
    na: listValue(options.na),
    repeats: options.repeats ?? 'AUTO',
  };
}

function describeControl(name: OptionName, value: string): string {
  if (value === EVERY_JUDGE) return `“${optionLabels[name]}”`;
  const allMenus: Partial<Record<OptionName, Record<string, string>>> = menus;
  const shownValue = allMenus[name]?.[value] ?? value;
  return `“${optionLabels[name]}: ${shownValue}”`;
}

/**
 * Names one option, or several with their values, as the form's controls do. The parser's messages
 * use these names on the page, where on the command line they name flags.
 */
export function describeAsControls(options: keyof ReadOptions | ReadOptions): string {
  if (options === 'fileMegabytes') return 'the server’s DISARRAY_FILE_MEGABYTES';
  if (typeof options === 'string') return `“${optionLabels[options]}”`;
  const values = valuesFromOptions(options);
  const names = Object.keys(options) as OptionName[];
  return names.map((name) => describeControl(name, values[name] ?? '')).join(' and ');
}
