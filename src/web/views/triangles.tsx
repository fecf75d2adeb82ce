// The Triangles view: a triangle of counts, such as D(n,d), as a table and as plots, with the
// details of one chosen entry, and the jobs that store further rows. Row n and column k of the
// chosen entry are in the URL.
import { useReducer, type ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { Select } from '../components/controls.js';
import { ErrorMessage } from '../components/feedback.js';
import { formatGrouped } from '../format.js';
import { attempt, readChoice } from '../inputs.js';
import { UrlField, useUrlNumber } from '../triangle/url-field.js';
import { AnyWeights } from '../triangle/any-weights.js';
import { entryName, lastColumn, type Entry } from '../triangle/entries.js';
import { EntryDetails } from '../triangle/entry-details.js';
import { EntryValue } from '../triangle/entry-value.js';
import { GrowthForm } from '../triangle/growth.js';
import { HeatMap } from '../triangle/heat-map.js';
import { isActive, useJobs, type Job, type Jobs } from '../triangle/jobs.js';
import { optionsOfKinds, triangles } from '../triangle/kinds.js';
import { CLEAR_LINE_START } from '../triangle/line-terms.js';
import { OtherJobs } from '../triangle/other-jobs.js';
import { RowPlot } from '../triangle/row-plot.js';
import { RowSummary } from '../triangle/row-summary.js';
import { ALWAYS_SHOWN_UP_TO_ROW, useStoredRows, type StoredRow } from '../triangle/stored-rows.js';
import { DatabaseStatus, SingleCounts } from '../triangle/store.js';
import { Table } from '../triangle/table.js';
import '../triangle/triangles.css';

const titles = optionsOfKinds(
  ({ symbol, columnSymbol, members }) => `${symbol}(n,${columnSymbol}): ${members}`,
);

/** The entry that is chosen while the URL names none. */
const DEFAULT_ENTRY = { n: 7, k: 6 };

/** From about this row on, floating point cannot give the last column, ⌊n²/4⌋, exactly. */
const FIRST_INEXACT_ROW = 1e8;

function chooseEntry(n: number, k: number, historyGroup?: string): void {
  navigate({ ...CLEAR_LINE_START, n, k }, { historyGroup });
}

function describeColumns(n?: number): string {
  if (n === undefined || n >= FIRST_INEXACT_ROW) return '';
  return `Row ${formatGrouped(n)} has columns 0 to ${formatGrouped(lastColumn(n))}. `;
}

/** The job that counts the chosen entry, if there is one. */
function findCountJob({ all }: Jobs, entry: Entry): Job | undefined {
  const { kind, n, k } = entry;
  return all.find((job) => job.kind === kind && job.toRow === n && job.column === k);
}

/**
 * The oldest active job that stores further rows of a triangle, or else the newest that has ended.
 */
function findGrowthJob({ all }: Jobs, kind: TriangleKind): Job | undefined {
  const growthJobs = all.filter((job) => job.kind === kind && job.column === null);
  return growthJobs.findLast(isActive) ?? growthJobs.at(0);
}

interface PlotsProps {
  readonly kind: TriangleKind;
  readonly rows: StoredRow[];
  readonly chosen?: Entry;
}

function ChosenRowPlot({ rows, chosen }: Omit<PlotsProps, 'kind'>): ReactNode {
  if (!chosen) return <p className="absent">Choose an entry to see its row.</p>;
  const row = rows.at(chosen.n);
  if (!row) {
    return (
      <p className="absent">Row {formatGrouped(chosen.n)} is not stored, so it has no plot.</p>
    );
  }
  if (row.outline.columns.length === 0) {
    return <p className="absent">Row {chosen.n} has only zeros, so it has no plot.</p>;
  }
  return <RowPlot row={row} chosen={chosen} onChoose={chooseEntry} />;
}

function Plots({ kind, rows, chosen }: PlotsProps): ReactNode {
  return (
    <section className="plots">
      <div className="pair">
        <HeatMap kind={kind} rows={rows} chosen={chosen} onChoose={chooseEntry} />
        <ChosenRowPlot rows={rows} chosen={chosen} />
      </div>
      {chosen && chosen.n < rows.length && <RowSummary kind={kind} n={chosen.n} />}
    </section>
  );
}

function DownloadLinks({ kind, toRow }: { kind: TriangleKind; toRow: number }): ReactNode {
  return (
    <div className="controls links">
      <span className="hint">Download rows 0 to {toRow}:</span>
      {triangles[kind].exportFiles.map((file) => (
        <a key={file} href={`export/${file}?toRow=${toRow}`} download>
          {file}
        </a>
      ))}
    </div>
  );
}

function Triangle({ kind, jobs }: { kind: TriangleKind; jobs: Jobs }): ReactNode {
  const { value: rows, error, loading } = useStoredRows(kind);
  const lastStoredRow = rows ? rows.length - 1 : -1;
  const hasStoredRows = lastStoredRow >= 0;

  const clears = CLEAR_LINE_START;
  const n = useUrlNumber({ param: 'n', label: 'Row', initial: DEFAULT_ENTRY.n, clears });
  const k = useUrlNumber({ param: 'k', label: 'Column', initial: DEFAULT_ENTRY.k, clears });
  const chosen = n.error || k.error ? undefined : { kind, n: n.value, k: k.value };

  const countJob = chosen && findCountJob(jobs, chosen);
  const growthJob = findGrowthJob(jobs, kind);

  const [countsMade, noteCount] = useReducer((made: number) => made + 1, 0);
  const endedJobs = jobs.all.filter((job) => !isActive(job)).length;
  const revision = `${lastStoredRow} ${countsMade} ${endedJobs}`;
  return (
    <>
      <ErrorMessage error={error} />
      <OtherJobs jobs={jobs} shownElsewhere={[countJob, growthJob]} />
      <section>
        <div className="controls">
          <UrlField field={n} />
          <UrlField field={k} />
          <span className="hint">
            {describeColumns(n.value)}Choose a number for all its digits.
          </span>
        </div>
        {loading ? (
          <div className="numbers" role="status" aria-label="Loading" />
        ) : (
          <Table
            kind={kind}
            lastRow={Math.max(lastStoredRow, ALWAYS_SHOWN_UP_TO_ROW)}
            chosen={chosen}
            onChoose={chooseEntry}
          />
        )}
        <ErrorMessage error={n.error ?? k.error} />
        {chosen && !loading && (
          <>
            <EntryValue
              key={entryName(chosen)}
              entry={chosen}
              isStored={chosen.n <= lastStoredRow}
              jobs={jobs}
              job={countJob}
              onCounted={noteCount}
            />
            <EntryDetails entry={chosen} />
          </>
        )}
      </section>
      {rows && hasStoredRows && <Plots kind={kind} rows={rows} chosen={chosen} />}
      {rows && (
        <section>
          <h2>
            {hasStoredRows ? `Rows 0 to ${lastStoredRow} are stored` : 'No rows are stored yet'}
          </h2>
          <GrowthForm kind={kind} lastStoredRow={lastStoredRow} jobs={jobs} job={growthJob} />
          {hasStoredRows && <DownloadLinks kind={kind} toRow={lastStoredRow} />}
          {chosen && chosen.n < lastStoredRow && <DownloadLinks kind={kind} toRow={chosen.n} />}
        </section>
      )}
      {rows && <SingleCounts kind={kind} revision={revision} onChoose={chooseEntry} />}
      {!loading && <DatabaseStatus revision={revision} />}
    </>
  );
}

function Introduction({ kind }: { kind: TriangleKind }): ReactNode {
  const { definition, oeisId } = triangles[kind];
  if (oeisId === undefined) return <p>{definition}</p>;
  return (
    <p>
      {definition} It is{' '}
      <a href={`https://oeis.org/${oeisId}`} rel="noreferrer">
        {oeisId} in the OEIS
      </a>
      .
    </p>
  );
}

/** The view at #/triangles. */
export function TrianglesView(): ReactNode {
  const kindText = useParams().get('kind') ?? 'DISPLACEMENT';
  const { value: kind, error } = attempt(() => readChoice('kind', kindText, titles));
  const jobs = useJobs();
  return (
    <>
      <div className="title">
        <div>
          <h1>Stored triangles</h1>
          {kind && <Introduction kind={kind} />}
        </div>
        <Select
          label="Triangle"
          options={titles}
          value={kindText}
          onChange={({ target }) => navigate({ kind: target.value })}
        />
      </div>
      {kind ? <Triangle key={kind} kind={kind} jobs={jobs} /> : <ErrorMessage error={error} />}
      <AnyWeights />
    </>
  );
}
