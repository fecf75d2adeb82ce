// The flags that say how a file of rankings is to be read. `compare`, `consensus` and `inspect`
// share them.
import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { badInput } from '../errors.js';
import { layouts, type ReadOptions } from '../reading/types.js';
import { missingRules, weightKinds } from '../statistics/panels/data.js';
import { parseFilters } from '../text/filters.js';
import { parseNameList, parseWeights } from '../text/lists.js';
import { parseWholeNumber } from '../text/numbers.js';
import { enumOption, type CommonOptions } from './options.js';

export interface ReadingFlags extends CommonOptions, Omit<ReadOptions, 'highestFirst' | 'where'> {
  /** Each as it was typed, such as "round=final". */
  readonly where?: readonly string[];
  /** True for the bare flag, or else the word that follows it. */
  readonly highestFirst?: true | string;
  readonly lowestFirst?: boolean;
  readonly each?: boolean;
}

function parseHeader(text: string): boolean | number {
  const line = parseWholeNumber(text);
  if (line !== undefined && line >= 1) return line;
  if (/^(yes|true)$/i.test(text)) return true;
  if (/^(no|false)$/i.test(text)) return false;
  throw new InvalidArgumentError("It must be yes, no or the number of the header's line.");
}

function parseDecimalMark(text: string): '.' | ',' {
  if (/^(point|dot|\.)$/i.test(text)) return '.';
  if (/^(comma|,)$/i.test(text)) return ',';
  throw new InvalidArgumentError('It must be point or comma.');
}

function parsedOption(flags: string, about: string, parse: (text: string) => unknown): Option {
  return new Option(flags, about).argParser(parse);
}

/** A flag that takes a list of columns, and may be given several times. */
function columnsOption(flags: string, about: string): Option {
  return new Option(flags, about).argParser((text, earlier: string[] = []) => [
    ...earlier,
    ...parseNameList(text),
  ]);
}

function roleOptions(): Option[] {
  return [
    columnsOption('--judge <columns>', 'the columns that together name the judge'),
    columnsOption('--item <columns>', 'the columns that together name the item'),
    parsedOption(
      '--columns <list>',
      'the columns of ranks, scores or ordered names, or the judges to use',
      parseNameList,
    ),
    parsedOption(
      '--weights <name|list|none>',
      'the column of weights, or one for each judge',
      parseWeights,
    ),
    new Option(
      '--where <column=value>',
      'read only the rows with this value; it may be given for several columns',
    ).argParser((text, earlier: string[] = []) => [...earlier, text]),
    columnsOption('--skip <columns>', 'the columns to leave out'),
  ];
}

function otherOptions(): Option[] {
  return [
    new Option('--layout <name>', 'how the table is laid out').choices(layouts),
    parsedOption(
      '--header <yes|no|line>',
      'whether there is a header, or on which line',
      parseHeader,
    ),
    new Option('--sheet <name>', 'the sheet of a workbook, by name or position'),
    new Option('--all-sheets', "take each sheet as one judge's list").conflicts('sheet'),
    new Option('--separator <name>', 'tab, semicolon, comma, pipe, space or none'),
    new Option('--encoding <name>', 'of text that is not Unicode or Windows-1252'),
    parsedOption('--decimal <point|comma>', 'the decimal mark', parseDecimalMark),
    new Option(
      '--highest-first [judges]',
      'the highest score is the best, for all judges or these',
    ),
    new Option('--lowest-first', 'the lowest score is the best, without a warning'),
    new Option('--part <name>', 'one question, topic or week, by name or position'),
    new Option('--each', 'take every such part in turn').conflicts('part'),
    parsedOption('--na <list>', 'further cells that mean "missing"', parseNameList),
    new Option('--repeats <rule>', "keep a judge's first mention of an item").choices(['first']),
    enumOption('--missing <rule>', 'what becomes of an item that a judge leaves out', missingRules),
  ];
}

/** Adds the reading flags to a command. One that wants two judges has no use for weights. */
export function withReadingFlags(base: Command, wanted: 'two' | 'any'): Command {
  const options = otherOptions();
  if (wanted === 'any') {
    options.push(enumOption('--weights-are <kind>', 'what the weights mean', weightKinds));
  }
  for (const option of roleOptions()) {
    base.addOption(option.helpGroup('Roles of columns (by heading, or as "column 2"):'));
  }
  for (const option of options) {
    base.addOption(option.helpGroup('Reading (found from the file where left out):'));
  }
  return base;
}

/**
 * Whether the flag's value is really a file, as in `--highest-first data.csv`. Commander takes such
 * a file's name for the flag's optional list of judges.
 */
function isSwallowedFile(word: string, files: readonly string[]): boolean {
  if (files.includes(word)) return false;
  return word === '-' || (/[./]/.test(word) && existsSync(word));
}

/**
 * The files to read, in the order in which they were typed, and the judges for whom the highest
 * score is the best.
 */
function filesAndDirection(
  files: readonly string[],
  { highestFirst, lowestFirst }: ReadingFlags,
): { files: readonly string[]; highestFirst: ReadOptions['highestFirst'] } {
  const hasSwallowedFile = typeof highestFirst === 'string' && isSwallowedFile(highestFirst, files);
  if (lowestFirst && (hasSwallowedFile || highestFirst === true)) {
    throw badInput('--lowest-first contradicts --highest-first, unless that names some judges.');
  }
  if (hasSwallowedFile) {
    const position = (file: string): number => process.argv.indexOf(file);
    const asTyped = [...files, highestFirst].sort((a, b) => position(a) - position(b));
    return { files: asTyped, highestFirst: true };
  }
  if (typeof highestFirst === 'string') return { files, highestFirst: parseNameList(highestFirst) };
  return { files, highestFirst: lowestFirst ? false : highestFirst };
}

/** The files that a command is to read, and the parser's options among its flags. */
export function filesAndOptions(
  given: readonly string[],
  flags: ReadingFlags,
): { files: readonly string[]; options: ReadOptions } {
  const { files, highestFirst } = filesAndDirection(given, flags);
  const options: ReadOptions = {
    sheet: flags.sheet,
    allSheets: flags.allSheets,
    separator: flags.separator,
    encoding: flags.encoding,
    decimal: flags.decimal,
    layout: flags.layout,
    header: flags.header,
    judge: flags.judge,
    item: flags.item,
    columns: flags.columns,
    weights: flags.weights,
    weightsAre: flags.weightsAre,
    where: flags.where && parseFilters('--where', flags.where),
    skip: flags.skip,
    na: flags.na,
    repeats: flags.repeats,
    missing: flags.missing,
    highestFirst,
    part: flags.part,
  };
  return { files, options };
}
