import type { ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { navigate, useAddress } from '../address.js';
import { Choice, Problem } from '../components/controls.js';
import { grouped } from '../figures.js';
import { attempt, readChoice } from '../inputs.js';
import { facts, lastColumn, nameOf } from '../triangle/entries.js';
import { Growth } from '../triangle/growth.js';
import { HeatMap } from '../triangle/heat-map.js';
import { OtherJobs } from '../triangle/job-form.js';
import { isActive, useJobs, type Jobs } from '../triangle/jobs.js';
import { Leads } from '../triangle/leads.js';
import { RowPlot } from '../triangle/row-plot.js';
import { FIRST_ROWS, useStoredRows } from '../triangle/stored-rows.js';
import { Table } from '../triangle/table.js';
import '../triangle/triangles.css';
import { TypedField, useTyped } from '../triangle/typed.js';
import { Value } from '../triangle/value.js';

const titles: Record<TriangleKind, string> = {
  DISPLACEMENT: 'D(n,d): permutations',
  MOTZKIN_AREA: 'M(n,A): Motzkin paths',
};

export function TrianglesView(): ReactNode {
  const given = useAddress().params.get('kind') ?? 'DISPLACEMENT';
  const { value: kind, error } = attempt(() => readChoice('kind', given, titles));
  const jobs = useJobs();
  return (
    <>
      <div className="title">
        <div>
          <h1>Stored triangles</h1>
          {kind && (
            <p>
              {facts[kind].about} It is{' '}
              <a href={`https://oeis.org/${facts[kind].oeisId}`} rel="noreferrer">
                {facts[kind].oeisId} in the OEIS
              </a>
              .
            </p>
          )}
        </div>
        <Choice
          label="Triangle"
          options={titles}
          value={given}
          onChange={({ target }) => navigate({ kind: target.value })}
        />
      </div>
      {kind ? <Triangle key={kind} kind={kind} jobs={jobs} /> : <Problem error={error} />}
    </>
  );
}

const pick = (n: number, k: number, run?: string): void => navigate({ n, k }, { run });

function Triangle({ kind, jobs }: { kind: TriangleKind; jobs: Jobs }): ReactNode {
  const { value: rows, error, loading } = useStoredRows(kind);
  const lastRow = (rows?.length ?? 0) - 1;
  const n = useTyped('n', 'Row', 7);
  const k = useTyped('k', 'Column', 6);
  const chosen =
    n.value === undefined || k.value === undefined ? undefined : { kind, n: n.value, k: k.value };
  const downloads = chosen && chosen.n < lastRow ? [lastRow, chosen.n] : [lastRow];
  const own = jobs.all.filter((job) => job.kind === kind);
  const counting = own.find(({ toRow, column }) => toRow === chosen?.n && column === chosen.k);
  const growths = own.filter(({ column }) => column === null);
  const growing = growths.findLast(isActive) ?? growths.at(0);
  return (
    <>
      <Problem error={error} />
      <OtherJobs jobs={jobs} shown={[counting, growing]} />
      <section>
        <div className="controls">
          <TypedField typed={n} />
          <TypedField typed={k} />
          <span className="hint">
            {n.value !== undefined &&
              n.value < 1e8 &&
              `Row ${grouped(n.value)} has columns 0 to ${grouped(lastColumn(n.value))}. `}
            Choose a number for all its digits.
          </span>
        </div>
        {loading ? (
          <div className="numbers" role="status" aria-label="Loading" />
        ) : (
          <Table
            kind={kind}
            lastRow={Math.max(lastRow, FIRST_ROWS)}
            chosen={chosen}
            onPick={pick}
          />
        )}
        <Problem error={n.error ?? k.error} />
        {chosen && !loading && (
          <>
            <Value
              key={nameOf(chosen)}
              entry={chosen}
              isStored={chosen.n <= lastRow}
              jobs={jobs}
              job={counting}
            />
            <Leads entry={chosen} />
          </>
        )}
      </section>
      {rows && rows.length > 0 && (
        <section className="pair plots">
          <HeatMap kind={kind} rows={rows} chosen={chosen} onPick={pick} />
          {chosen && chosen.n <= lastRow ? (
            <RowPlot row={rows[chosen.n]} chosen={chosen} onPick={pick} />
          ) : (
            <p className="absent">
              {chosen
                ? `Row ${grouped(chosen.n)} is not stored, so it has no plot.`
                : 'Choose an entry to see its row.'}
            </p>
          )}
        </section>
      )}
      {rows && (
        <section>
          <h2>{lastRow < 0 ? 'No rows are stored yet' : `Rows 0 to ${lastRow} are stored`}</h2>
          <Growth kind={kind} lastRow={lastRow} jobs={jobs} job={growing} />
          {lastRow >= 0 &&
            downloads.map((toRow) => (
              <div key={toRow} className="controls links">
                <span className="hint">Download rows 0 to {toRow}:</span>
                {facts[kind].files.map((file) => (
                  <a key={file} href={`export/${file}?toRow=${toRow}`} download>
                    {file}
                  </a>
                ))}
              </div>
            ))}
        </section>
      )}
    </>
  );
}
