import type { MissingRule, RankingData, WeightKind } from '../statistics/panels/data.js';

/** A file or a pasted text. Its name appears in messages, and may name its judge. */
export interface Input {
  readonly name: string;
  readonly content: Uint8Array | string;
}

export const layouts = [
  'judges-in-columns',
  'judges-in-rows',
  'orderings-in-columns',
  'orderings-in-rows',
  'long',
] as const;
export type Layout = (typeof layouts)[number];

/** What the user has settled. Whatever is left out is found from the evidence, or asked for. */
export interface ReadOptions {
  /** How the table is laid out: where its judges are, and whether it holds ranks or names. */
  readonly layout?: Layout;
  /** Whether there is a header, or the number of its line. */
  readonly header?: boolean | number;
  /**
   * The columns to use, by name or by position from 1. In the long layout: judge, item and rank.
   */
  readonly columns?: readonly string[];
  /** The columns that together name the judge, each by its heading or as "column 2". */
  readonly judge?: readonly string[];
  /** The columns that together name the item. */
  readonly item?: readonly string[];
  /** The columns to leave out. */
  readonly skip?: readonly string[];
  /**
   * For some columns, the value that a row must have to be read. Those columns are then left out.
   */
  readonly where?: Readonly<Record<string, string>>;
  /** By name, or by position from 1. */
  readonly sheet?: string;
  /** Whether each sheet of a workbook is one input, which holds one judge's list. */
  readonly allSheets?: boolean;
  /** The cell separator: tab, semicolon, comma, pipe, space, none, or the character itself. */
  readonly separator?: string;
  /** Of text, such as "windows-1250". Unicode is recognised, and the rest taken as Windows-1252. */
  readonly encoding?: string;
  /** The decimal mark of the numbers. */
  readonly decimal?: '.' | ',';
  /** The name of the column of weights, a number for each judge, or false for none. */
  readonly weights?: string | readonly number[] | false;
  /** What the weights mean. If it is left out, whole weights are taken as frequencies. */
  readonly weightsAre?: WeightKind;
  /**
   * One of several separate sets of rankings, by name or position: a question, a topic or a week.
   */
  readonly part?: string;
  /** Further cells that mean "missing". */
  readonly na?: readonly string[];
  /** Keeps a judge's first mention of an item. Otherwise a second one is an error. */
  readonly repeats?: 'first';
  /** The judges whose highest score is the best: true for all, and false for none. */
  readonly highestFirst?: boolean | readonly string[];
  /** What becomes of an item that a judge leaves out. */
  readonly missing?: MissingRule;
  /** The largest input, also once it is unzipped: 64 if left out. */
  readonly fileMegabytes?: number;
}

/** Something of the input that is not among the rankings. */
export interface Skipped {
  /** Such as "line 1" or "column 4", with the input's name where there are several inputs. */
  readonly where: string;
  /** Such as `the title "Tasting 2024"`. */
  readonly what: string;
}

/** A reading that has been tried. It gives a result, or else the next question. */
export interface Choice {
  /** What comes of it, such as "30 judges (Abalone, Adult, …) of 5 items (C4.5, Kernel, …)". */
  readonly description: string;
  /** All the options to read with next. */
  readonly options: ReadOptions;
}

/** Something that was assumed. The first choice confirms it. */
export interface Doubt {
  readonly question: string;
  readonly choices: readonly Choice[];
}

/** How an input was read. */
export interface Reading {
  /** For each input, such as "text separated by semicolons, in Windows-1252". */
  readonly formats: readonly string[];
  /** What was given or found. Passed back in as options, it reads the input the same way. */
  readonly specification: ReadOptions;
  readonly judges: readonly string[];
  readonly items: readonly string[];
  readonly skipped: readonly Skipped[];
  /** Sentences on the direction, the missing rule, and anything else that a user should check. */
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
  /** If one part was read, the names of all. */
  readonly parts: readonly string[];
}

/** What `readRankings` gives. */
export interface ReadRankings {
  /** How the input was read. */
  readonly reading: Reading;
  /** The rankings, for `rankings` or `testJudges`. */
  readonly data: RankingData;
}

/**
 * What a column is for.
 *
 * - `judge` and `item`: it names the judge or the item, perhaps together with other columns.
 * - `value`: it holds ranks or scores, or the names in an ordering.
 * - `weight`: it says how many times a judge counts.
 * - `filter`: only the rows with one value are read. The option `where` or `part` gives the value.
 * - `skip`: it is left out.
 */
export type Role = 'judge' | 'item' | 'value' | 'weight' | 'filter' | 'skip';

/** What most cells of a column hold. `measures` are times, bands such as 4-6, and their like. */
export type CellKind = 'numbers' | 'measures' | 'text' | 'empty';

/** The top of one column, as the reader has it. */
export interface ColumnView {
  /** It is empty if the column has none. */
  readonly heading: string;
  /** How an option names this column: its heading if that is unique, or else as "column 2". */
  readonly reference: string;
  /** It is null if no reading was found. */
  readonly role: Role | null;
  readonly kind: CellKind;
  /** Its cells in the rows that are shown. */
  readonly cells: readonly string[];
  /** Up to 100 of its distinct values, from which a filter can be chosen. */
  readonly values: readonly string[];
}

/** The top of one input's table, without its titles and its header. */
export interface TableView {
  /** The input's name. */
  readonly name: string;
  /** Such as "text separated by semicolons". */
  readonly format: string;
  /** The line of each row that is shown. There are at most ten. */
  readonly lines: readonly number[];
  /** How many rows the table has in all. */
  readonly rowCount: number;
  /** Its first 200 columns. A format such as PrefLib has none. */
  readonly columns: readonly ColumnView[];
  /** How many columns the table has in all. */
  readonly columnCount: number;
}

/** What `inspectRankings` gives: how an input is read, or how far reading it gets. */
export interface Inspection {
  /** A table for each input, or for each sheet under `allSheets`. */
  readonly tables: readonly TableView[];
  /** The rule that chose this reading, and its reason as a sentence. It is null if none did. */
  readonly rule: { readonly name: string; readonly reason: string } | null;
  /** The options that repeat the reading of the columns, with their roles stated. */
  readonly options: ReadOptions;
  /** It is null if the input is refused with these options. */
  readonly reading: Reading | null;
  /** Why the input is refused, and the choices that lead on. It is null if it is not. */
  readonly refusal: Doubt | null;
}
