import type { ReactNode } from 'react';
import type { LineQueryVariables } from '../../client/index.js';
import { navigate, useAddress } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Choice, CopyButton, Problem, Shown } from '../components/controls.js';
import { attempt, MAX_INT, readChoice } from '../inputs.js';
import { facts, lastColumn, pause, type Entry } from './entries.js';
import { TypedField, useTyped } from './typed.js';

const directions = { column: 'Column', diagonal: 'Diagonal', end: 'From each row’s end' };
type Direction = keyof typeof directions;
type Line = Required<Omit<LineQueryVariables, 'terms'>>;

/** The first row that has a column k. */
const firstRowWith = (k: number): number => (k === 0 ? 0 : Math.ceil(2 * Math.sqrt(k)));

/** Where the line through an entry enters the triangle, and its column in row n, in words. */
function through({ n, k }: Entry, direction: Direction): { row: number; column: string } {
  const offset = (by: number): string => (by === 0 ? '' : ` ${by < 0 ? '−' : '+'} ${Math.abs(by)}`);
  if (direction === 'column') return { row: firstRowWith(k), column: String(k) };
  if (direction === 'end') {
    const back = lastColumn(n) - k;
    return { row: firstRowWith(back), column: `⌊n²/4⌋${offset(-back)}` };
  }
  let row = Math.max(0, n - k);
  // Row 0 has column 0 alone, and a diagonal to the right of it enters further down.
  while (row + k - n > lastColumn(row)) row++;
  return { row, column: `n${offset(k - n)}` };
}

function lineFrom({ kind, n, k }: Entry, direction: Direction, row: number): Line {
  const columns = { column: k, diagonal: k + row - n, end: lastColumn(n) - k };
  return {
    kind,
    n: row,
    k: columns[direction],
    rowStep: 1,
    columnStep: direction === 'diagonal' ? 1 : 0,
    fromEnd: direction === 'end',
  };
}

export function Sequence({ entry }: { entry: Entry }): ReactNode {
  const along = useAddress().params.get('along') ?? 'column';
  const { value: direction, error } = attempt(() => readChoice('along', along, directions));
  const { row, column } = through(entry, direction ?? 'column');
  const from = useTyped('from', 'First row', row);
  const terms = useTyped('terms', 'Terms', 20, 1);
  const index = useTyped('index', 'First index', from.value ?? row, -MAX_INT);
  const line = direction && from.value !== undefined && lineFrom(entry, direction, from.value);
  return (
    <>
      <div className="controls">
        <Choice
          label="Along"
          options={directions}
          value={along}
          onChange={({ target }) => navigate({ along: target.value }, { replace: true })}
        />
        <TypedField typed={from} />
        <TypedField typed={terms} />
        <TypedField typed={index} />
      </div>
      <Problem error={error ?? from.error ?? terms.error ?? index.error} />
      {line && terms.value !== undefined && (
        <>
          <p>
            {facts[entry.kind].symbol}(n, {column}) for n = {line.n} to{' '}
            {Number(line.n) + terms.value - 1}:
          </p>
          <Terms line={{ ...line, terms: terms.value }} firstIndex={index.value} />
        </>
      )}
    </>
  );
}

function Terms({ line, firstIndex }: { line: LineQueryVariables; firstIndex?: number }): ReactNode {
  const answer = useAnswer(
    async (options) => {
      await pause(options);
      return api().line(line, options);
    },
    [JSON.stringify(line)],
  );
  const query = new URLSearchParams(
    Object.entries({ ...line, firstIndex }).map(([name, value]) => [name, String(value)]),
  );
  return (
    <Shown answer={answer}>
      {(terms) => (
        <>
          <output className="digits" aria-label="Sequence" tabIndex={0}>
            {terms.join(', ')}
          </output>
          <div className="controls links">
            <CopyButton text={terms.join(', ')} label="Copy terms" />
            {firstIndex !== undefined && (
              <a href={`export/line.txt?${query.toString()}`} download>
                Download b-file
              </a>
            )}
            <a href={`https://oeis.org/search?q=${terms.slice(0, 10).join(',')}`} rel="noreferrer">
              Search the OEIS
            </a>
          </div>
        </>
      )}
    </Shown>
  );
}
