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
  /** How the table is laid out: where its judges are, and whether it holds ranks or names. */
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
  /** The decimal mark of the numbers. */
  readonly decimal?: '.' | ',';
  /** The name of the column that has them, a number for each judge, or false for none. */
  readonly weights?: string | readonly number[] | false;
  /** One of several separate sets of rankings, by name or position: a question, a topic or a week. */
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
  /** Such as "line 1" or "column 4", with the input's name where there are two. */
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
