// The terms along a line through the chosen entry, as an integer sequence in the forms that the
// OEIS takes. The line is the entry's column, its diagonal, or the entries that are equally far
// from the ends of their rows.
import type { ReactNode } from 'react';
import type { LineQueryVariables } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { Select } from '../components/controls.js';
import { ErrorMessage, ShowAnswer } from '../components/feedback.js';
import { attempt, MAX_INT, readChoice } from '../inputs.js';
import { fetchCumulativeLine } from './cumulative-line.js';
import { UrlField, useUrlNumber } from './url-field.js';
import { lastColumn, waitForTypingPause, type Entry } from './entries.js';
import { triangles } from './kinds.js';
import { Sequence } from './sequence.js';

const directions = { column: 'Column', diagonal: 'Diagonal', end: 'From each row’s end' };
type Direction = keyof typeof directions;

/** Enough terms to recognise a sequence, and few enough to come at once. */
const DEFAULT_TERMS = 20;

/**
 * The changes to the URL that clear “First row” and “First index”. Those are chosen for one line,
 * and on another they could give nothing but zeros.
 */
export const CLEAR_LINE_START = { from: null, index: null };

/** A line through an entry. */
interface Line {
  /** The first row in which the line lies within the triangle. */
  readonly firstRow: number;
  /** The line's column as a formula in n, such as "n − 1". */
  readonly columnFormula: string;
  /** Names the line in the name of a file, such as "column-6". */
  readonly name: string;
  /** Gives the API's argument k for terms that begin in the given row. */
  readonly startColumn: (row: number) => number;
}

/** The first row that has a column k, which is the least n with n²/4 ≥ k. */
function firstRowWithColumn(k: number): number {
  return Math.ceil(2 * Math.sqrt(k));
}

/** Writes what is added to a formula: " + 2", " − 1", or nothing for 0. */
function formatOffset(offset: number): string {
  if (offset === 0) return '';
  return offset < 0 ? ` − ${-offset}` : ` + ${offset}`;
}

function lineThrough({ n, k }: Entry, direction: Direction): Line {
  if (direction === 'column') {
    return {
      firstRow: firstRowWithColumn(k),
      columnFormula: String(k),
      name: `column-${k}`,
      startColumn: () => k,
    };
  }
  if (direction === 'end') {
    const fromEnd = lastColumn(n) - k;
    return {
      firstRow: firstRowWithColumn(fromEnd),
      columnFormula: `⌊n²/4⌋${formatOffset(-fromEnd)}`,
      name: `from-end-${fromEnd}`,
      startColumn: () => fromEnd,
    };
  }
  const offset = k - n;
  // In row n the diagonal has the column n + offset. It enters the triangle in the first row where
  // that column is at least 0, and is not past the end of the row.
  let firstRow = Math.max(0, -offset);
  while (firstRow + offset > lastColumn(firstRow)) firstRow++;
  return {
    firstRow,
    columnFormula: `n${formatOffset(offset)}`,
    name: `diagonal-${offset < 0 ? 'minus' : 'plus'}-${Math.abs(offset)}`,
    startColumn: (row) => row + offset,
  };
}

interface TermsProps {
  readonly variables: LineQueryVariables;
  /** Whether each term is the sum of its row up to the line, and not the entry on the line. */
  readonly isCumulative: boolean;
  /** The index of the first term in the b-file. Undefined while its field cannot be read. */
  readonly firstIndex?: number;
  readonly fileName: string;
}

function Terms({ variables, isCumulative, firstIndex, fileName }: TermsProps): ReactNode {
  const answer = useAnswer(
    async (options) => {
      await waitForTypingPause(options);
      if (isCumulative) return fetchCumulativeLine(variables, options);
      const terms = await api().line(variables, options);
      return terms.map(String);
    },
    [JSON.stringify(variables), isCumulative],
  );
  return (
    <ShowAnswer answer={answer}>
      {(terms) => (
        <Sequence label="Sequence" terms={terms} firstIndex={firstIndex} fileName={fileName} />
      )}
    </ShowAnswer>
  );
}

/** The fields that choose a line and a stretch of it, and the terms that they give. */
export function LineTerms({ entry }: { entry: Entry }): ReactNode {
  const params = useParams();
  const isCumulative = params.has('cumulative');
  const directionText = params.get('along') ?? 'column';
  const direction = attempt(() => readChoice('along', directionText, directions));
  const line = lineThrough(entry, direction.value ?? 'column');
  const fromRow = useUrlNumber({ param: 'from', label: 'First row', initial: line.firstRow });
  const limits = useAnswer((options) => api().limits(undefined, options), []);
  const terms = useUrlNumber({
    param: 'terms',
    label: 'Terms',
    initial: DEFAULT_TERMS,
    min: 1,
    max: limits.value?.objectLength,
  });
  const firstIndex = useUrlNumber({
    param: 'index',
    label: 'First index',
    initial: fromRow.value ?? line.firstRow,
    min: -MAX_INT,
  });

  function renderTerms(): ReactNode {
    if (direction.error || fromRow.error || terms.error) return null;
    const variables = {
      kind: entry.kind,
      n: fromRow.value,
      k: line.startColumn(fromRow.value),
      rowStep: 1,
      columnStep: direction.value === 'diagonal' ? 1 : 0,
      fromEnd: direction.value === 'end',
      terms: terms.value,
    };
    const toRow = fromRow.value + terms.value - 1;
    const { symbol, columnSymbol } = triangles[entry.kind];
    const lineName = isCumulative ? `at-most-${line.name}` : line.name;
    const fileName = `${symbol}-${lineName}-rows-${fromRow.value}-to-${toRow}.txt`;
    const term = isCumulative
      ? `The sum of ${symbol}(n, ${columnSymbol}) over ${columnSymbol} ≤ ${line.columnFormula},`
      : `${symbol}(n, ${line.columnFormula})`;
    return (
      <>
        <p>
          {term} for n = {fromRow.value} to {toRow}:
        </p>
        <Terms
          variables={variables}
          isCumulative={isCumulative}
          firstIndex={firstIndex.value}
          fileName={fileName}
        />
        {!isCumulative && fromRow.value < line.firstRow && (
          <small>The terms before row {line.firstRow} lie outside the triangle, and are 0.</small>
        )}
      </>
    );
  }

  return (
    <>
      <div className="controls">
        <Select
          label="Along"
          options={directions}
          value={directionText}
          onChange={({ target }) =>
            navigate({ ...CLEAR_LINE_START, along: target.value }, { replace: true })
          }
        />
        <UrlField field={fromRow} />
        <UrlField field={terms} />
        <UrlField field={firstIndex} />
        <label className="checkbox">
          <input
            type="checkbox"
            checked={isCumulative}
            onChange={() =>
              navigate({ cumulative: isCumulative ? null : 'yes' }, { replace: true })
            }
          />
          Cumulative
        </label>
      </div>
      <ErrorMessage error={direction.error ?? fromRow.error ?? terms.error ?? firstIndex.error} />
      {renderTerms()}
    </>
  );
}
