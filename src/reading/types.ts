// Reading goes from bytes to a grid of cells, finds a specification for the grid, and applies it.
import type { MissingRule, RankingData } from '../statistics/panels/data.js';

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
  readonly layout?: Layout;
  /** Whether there is a header, or the number of its line. */
  readonly header?: boolean | number;
  /** The columns to use, by name or by position from 1. In the long layout: judge, item and rank. */
  readonly columns?: readonly string[];
  /** By name, or by position from 1. */
  readonly sheet?: string;
  /** Of delimited text: tab, semicolon, comma, pipe, space, none, or the character itself. */
  readonly separator?: string;
  /** Of text, such as "windows-1250". Unicode is recognised, and the rest taken as Windows-1252. */
  readonly encoding?: string;
  readonly decimal?: '.' | ',';
  /** The name of the column that has them, a number for each judge, or false for none. */
  readonly weights?: string | readonly number[] | false;
  /** The judges whose highest score is the best, or true for all. */
  readonly highestFirst?: boolean | readonly string[];
  readonly missing?: MissingRule;
  /** The largest input, also once it is unzipped: 64 if left out. */
  readonly fileMegabytes?: number;
}

/** Something of the input that is not among the rankings. */
export interface Skipped {
  /** Such as "line 1" or "column 4", with the input's name where there are two. */
  readonly where: string;
  /** Such as `the title "Tasting 2024"`. */
  readonly what: string;
}

/** How an input was read. Every result begins with it. */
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
}

export interface ReadRankings {
  readonly reading: Reading;
  readonly data: RankingData;
}

/** Trimmed text, or a number that the format itself marks as one. An empty cell is ''. */
export type Cell = string | number;

export interface GridRow {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

/** The cells of any format but PrefLib. Rows may be ragged, and empty ones are kept. */
export interface Grid {
  readonly format: string;
  readonly rows: readonly GridRow[];
  readonly skipped: readonly Skipped[];
  /** What the format itself settles, as Markdown does its header, and a numbered list its layout. */
  readonly implied: Pick<
    ReadOptions,
    'layout' | 'header' | 'decimal' | 'weights' | 'missing' | 'highestFirst'
  >;
  /** Sentences for the reading's notes. */
  readonly notes?: readonly string[];
}
