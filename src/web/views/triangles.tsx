import type { ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { choiceParam, integerParam, navigate, useAddress } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Choice, CopyButton, LiveField, Problem, Shown } from '../components/controls.js';
import { Growth } from '../components/growth.js';
import { HeatMap } from '../components/heat-map.js';
import { RowPlot } from '../components/row-plot.js';
import { useStoredRows, type Outline } from '../stored-rows.js';

const titles: Record<TriangleKind, string> = {
  DISPLACEMENT: 'D(n,d): permutations',
  MOTZKIN_AREA: 'M(n,A): Motzkin paths',
};

const facts = {
  DISPLACEMENT: {
    symbol: 'D',
    about: 'D(n,d) counts the permutations of n items with total displacement 2d (OEIS A062869).',
    files: ['b062869.txt', 'displacement.csv'],
  },
  MOTZKIN_AREA: {
    symbol: 'M',
    about: 'M(n,A) counts the Motzkin paths of width n and area A (OEIS A129181).',
    files: ['b129181.txt', 'motzkin-area.csv'],
  },
};

export function TrianglesView(): ReactNode {
  const kind = choiceParam(useAddress().params, 'kind', titles);
  return (
    <>
      <div className="title">
        <div>
          <h1>Stored triangles</h1>
          <p>{facts[kind].about}</p>
        </div>
        <Choice
          label="Triangle"
          options={titles}
          value={kind}
          onChange={({ target }) => navigate({ kind: target.value, job: null })}
        />
      </div>
      <Triangle key={kind} kind={kind} />
    </>
  );
}

function Triangle({ kind }: { kind: TriangleKind }): ReactNode {
  const { value: rows, error, loading } = useStoredRows(kind);
  return (
    <>
      <Problem error={error} />
      {loading && <p role="status">Loading…</p>}
      {rows && rows.length > 0 && <Rows kind={kind} rows={rows} />}
      {rows && (
        <section>
          <h2>
            {rows.length > 0 ? `Rows 0 to ${rows.length - 1} are stored` : 'No rows are stored yet'}
          </h2>
          {rows.length === 0 && <p>Grow the first hundred: it takes about a second.</p>}
          <Growth kind={kind} lastRow={rows.length - 1} />
        </section>
      )}
    </>
  );
}

function Rows({ kind, rows }: { kind: TriangleKind; rows: Outline[] }): ReactNode {
  const { params } = useAddress();
  const within = (name: string, length: number, initial: number): number =>
    Math.max(0, Math.min(length - 1, integerParam(params, name) ?? initial));
  const n = within('n', rows.length, rows.length - 1);
  const { length, outline } = rows[n];
  const column = within(
    'k',
    length,
    outline.columns[outline.log10.indexOf(Math.max(...outline.log10))],
  );
  const pick = (row: number, k: number): void => navigate({ n: row, k }, { replace: true });

  const entry = useAnswer(
    async (options) => {
      const { values } = await api().row({ kind, n, offset: column, limit: 1 }, options);
      return { name: `${facts[kind].symbol}(${n}, ${column})`, digits: String(values[0]) };
    },
    [n, column],
  );

  return (
    <>
      <section className="pair">
        <HeatMap rows={rows} n={n} column={column} onPick={pick} />
        <RowPlot row={rows[n]} column={column} />
      </section>
      <section>
        <div className="controls">
          <LiveField
            label="Row"
            value={n}
            max={rows.length - 1}
            onValue={(row) => pick(row, column)}
          />
          <LiveField label="Column" value={column} max={length - 1} onValue={(k) => pick(n, k)} />
          {entry.value && <CopyButton text={entry.value.digits} label="Copy digits" />}
          <span className="downloads">
            Rows 0 to {n}:
            {facts[kind].files.map((file) => (
              <a key={file} href={`export/${file}?toRow=${n}`} download>
                {file}
              </a>
            ))}
          </span>
        </div>
        <Shown answer={entry}>
          {({ name, digits }) => (
            <>
              <h2>
                {name}{' '}
                <small>
                  {digits.length} {digits.length === 1 ? 'digit' : 'digits'}
                </small>
              </h2>
              <output className="digits" aria-label="Exact value">
                {digits}
              </output>
            </>
          )}
        </Shown>
      </section>
    </>
  );
}
