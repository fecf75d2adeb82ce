// A consensus report as data. The command renders it as text, and the explorer as a page. Neither
// of them adds a judgement or a wording of its own.
import type { Cell } from '../csv.js';

/** One named result, such as "Total distance: 34". */
export interface Figure {
  readonly name: string;
  readonly value: string;
  /** A few words that help to read the value. */
  readonly note?: string;
}

/** A reason to distrust a result. */
export interface Caution {
  /** Programs tell cautions apart by this code. docs/command-line.md lists them all. */
  readonly code:
    | 'READING_DOUBT'
    | 'NO_AGREEMENT'
    | 'CAMPS'
    | 'NARROW_INTERVALS'
    | 'PAIRS_WITHOUT_AGREEMENT'
    | 'THETA_UNBOUNDED'
    | 'THETA_BELOW_MODEL'
    | 'THETA_WITHOUT_AGREEMENT'
    | 'FIT_AROUND_CONSENSUS';
  readonly message: string;
}

/** A result in one line of text. */
export interface Sentence {
  readonly text: string;
  /** The same result as named figures, which a page shows in place of the text. */
  readonly figures?: readonly Figure[];
}

/** A table with a row for each item or judge. The renderer chooses the side for the names. */
export interface Table {
  /** What the table holds, for screen readers. */
  readonly label: string;
  /** The heading of the names. Headings are in lower case. */
  readonly nameHeading: string;
  /** The headings of the cells. */
  readonly headings: readonly string[];
  readonly rows: readonly { readonly name: string; readonly cells: readonly Cell[] }[];
}

/** A section's results for a spreadsheet, with unrounded numbers. */
export interface CsvTable {
  /** The first row is the header. */
  readonly rows: readonly (readonly Cell[])[];
  /** Warnings that belong with the table, but do not fit in its rows. */
  readonly cautions: readonly string[];
}

/** One topic of the report. While its findings are on their way, it may have only its title. */
export interface Section {
  /** Lets a renderer put its own controls beside a section. A renderer may ignore the id. */
  readonly id: string;
  readonly title: string;
  readonly table?: Table;
  readonly sentences?: readonly Sentence[];
  /** How to read the results. A page shows the notes, and the command leaves them to the manual. */
  readonly notes?: readonly string[];
  /** Reasons to distrust the results. Every renderer shows them. */
  readonly cautions?: readonly Caution[];
  /** Says why the section has no result, where the rankings or a limit rule one out. */
  readonly noResultReason?: string;
  /** Says that a slow part was left out to save time, and can be asked for. */
  readonly leftOutNotice?: string;
  readonly csv?: CsvTable;
}

/** The report's opening, which gives the finding in a few sentences. */
export interface Headline {
  /** Whether there is anything to find. */
  readonly text: string;
  readonly judgesAgree: boolean;
  /** The sentences that follow: how to read the test, and what was found. */
  readonly details: readonly string[];
  /** What puts all of that in doubt. */
  readonly warnings: readonly string[];
}

/** All that is said about one panel. */
export interface Report {
  /** Undefined until the test of agreement, or the reason why there is none, has arrived. */
  readonly headline?: Headline;
  readonly sections: readonly Section[];
  /** Every caution of the headline and the sections, and those on results that have no section. */
  readonly cautions: readonly Caution[];
  /** The main results in a form to quote in a paper. Undefined until the consensus has arrived. */
  readonly citation?: string;
}
