// The top of the input as a grid, with a menu above each column in which the user states its role.
// It is the page's counterpart of `disarray inspect`.
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { ColumnView, Inspection, ReadOptions, Role, TableView } from '../../reading/types.js';
import { withRole } from '../../reading/with-role.js';
import { flagsFor } from '../../text/flags.js';
import { describeTable } from '../../text/table-view.js';

const roleLabels: Record<Role, string> = {
  judge: 'Judge',
  item: 'Item',
  value: 'Value',
  weight: 'Weight',
  filter: 'Filter',
  skip: 'Skip',
};

/** A change of one column's role. A filter comes with the value of the rows that it keeps. */
type ChangeRole = (column: number, role: Role, value?: string) => void;

interface ColumnMenusProps {
  readonly column: ColumnView;
  /** The value that the column's rows must have, if it is a filter. */
  readonly keptValue?: string;
  readonly onChange: (role: Role, value?: string) => void;
}

function ColumnMenus({ column, keptValue = '', onChange }: ColumnMenusProps): ReactNode {
  const { reference, role, values } = column;
  const offeredValues = values.includes(keptValue) ? values : [keptValue, ...values];
  return (
    <>
      <select
        aria-label={`Role of ${reference}`}
        value={role ?? ''}
        onChange={({ target }) => onChange(target.value as Role, values.at(0))}
      >
        {role === null && <option value="">Choose…</option>}
        {Object.entries(roleLabels).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      {role === 'filter' && (
        <select
          aria-label={`Keep the rows whose ${reference} is`}
          value={keptValue}
          onChange={({ target }) => onChange('filter', target.value)}
        >
          {offeredValues.map((value) => (
            <option key={value} value={value}>
              {value}
            </option>
          ))}
        </select>
      )}
    </>
  );
}

interface GridProps {
  readonly table: TableView;
  readonly options: ReadOptions;
  readonly onChange: ChangeRole;
}

function Grid({ table, options, onChange }: GridProps): ReactNode {
  const { columns, lines } = table;
  return (
    <div className="windowed" tabIndex={0} role="group" aria-label="The first rows">
      <table>
        <thead>
          <tr>
            <th scope="row">Role</th>
            {columns.map((column, index) => (
              <td key={index}>
                <ColumnMenus
                  column={column}
                  keptValue={options.where?.[column.reference] ?? options.part}
                  onChange={(role, value) => onChange(index, role, value)}
                />
              </td>
            ))}
          </tr>
          <tr>
            <th scope="row">Line</th>
            {columns.map(({ heading, reference, kind }, index) => (
              <th key={index} scope="col" title={heading}>
                {heading || reference}
                <div className="kind">{kind}</div>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.map((line, row) => (
            <tr key={row}>
              <th scope="row">{line}</th>
              {columns.map(({ cells, role }, index) => (
                <td key={index} className={role === 'skip' ? 'skipped' : undefined}>
                  {cells[row]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/**
 * What the grids show after a change in one of them, until the input has been read again. The role
 * goes to the column of that name in every table.
 */
function afterChange(
  shown: Inspection,
  table: TableView,
  index: number,
  role: Role,
  value?: string,
): Inspection {
  const { reference } = table.columns[index];
  const update = (column: ColumnView): ColumnView =>
    column.reference === reference ? { ...column, role } : column;
  const tables = shown.tables.map((each) => ({ ...each, columns: each.columns.map(update) }));
  const options = withRole({ ...shown, tables: [table] }, index, role, value);
  return { ...shown, tables, options };
}

interface Props {
  /** Of the last reading that has finished. */
  readonly inspection: Inspection;
  /** Whether the parser has a question or a refusal, which the roles might settle. */
  readonly isNeeded: boolean;
  /** Gets all the options with which to read the input next. */
  readonly onChange: (options: ReadOptions) => void;
}

/**
 * A grid for each input. The roles hold for all inputs alike, as the flags do. The grids are folded
 * away to leave room for the result, and open by themselves when they are needed.
 */
export function RoleGrid({ inspection, isNeeded, onChange }: Props): ReactNode {
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (isNeeded) details.current!.open = true;
  }, [isNeeded]);

  // While the input is read again, the grid shows the user's changes, and further ones add to them.
  const [edit, setEdit] = useState<{ of: Inspection; changed: Inspection }>();
  const shown = edit?.of === inspection ? edit.changed : inspection;

  function changeRole(table: TableView, column: number, role: Role, value?: string): void {
    const changed = afterChange(shown, table, column, role, value);
    setEdit({ of: inspection, changed });
    onChange(changed.options);
  }

  const { tables, options, rule, reading } = shown;
  return (
    <details ref={details} className="roles">
      <summary>What each column is</summary>
      {tables.map((table, index) => (
        <div key={index}>
          <p>{describeTable(table)}</p>
          {table.columns.length > 0 && (
            <Grid
              table={table}
              options={options}
              onChange={(...change) => changeRole(table, ...change)}
            />
          )}
        </div>
      ))}
      {rule && (
        <p>
          Decided by the rule “{rule.name}”: {rule.reason}
        </p>
      )}
      {reading && (
        <p>
          On the command line, this reading is <code>{flagsFor(options) || '(no flag)'}</code>
        </p>
      )}
    </details>
  );
}
