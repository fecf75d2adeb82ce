// The format of an input, as a value that code can decide by and that a user can read.

/**
 * The family of an input's format.
 *
 * - `separated`: text whose cells have a separator or spaces between them, or that has one column.
 * - `printed`: a vector as R prints it.
 * - `code`: JSON, or a literal of R or Python.
 * - `markdown`: a table, or a numbered or bulleted list.
 */
export type FormatKind =
  'separated' | 'printed' | 'code' | 'markdown' | 'workbook' | 'preflib' | 'trec';

/** An input's format. Code decides by `kind` and `separator`, and never by `description`. */
export interface Format {
  readonly kind: FormatKind;
  /** What stands between the cells of `separated` text, if anything. A space means any spaces. */
  readonly separator?: string;
  /** For the user, such as "text separated by semicolons, in Windows-1252". */
  readonly description: string;
}
