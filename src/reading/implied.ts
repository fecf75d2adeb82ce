// What a format settles by itself, and how that combines with what the user has stated. A TREC run
// fixes the role of each column, and a Markdown table has a header.
import type { Cells, Grid } from './grid.js';
import { areDistinct, isPosition, type Names } from './names.js';
import { isByRow } from './roles/roles.js';
import { statesNames } from './table/stated.js';
import type { ReadOptions } from './types.js';

/** The column of values, and the judges that the option `columns` keeps. */
interface ValueAndJudges {
  readonly value: string;
  readonly judges: Names;
}

/** The number in "2" or "column 2", and NaN for any other name. */
function positionOf(column: string): number {
  return Number(column.replace('column ', ''));
}

/** Takes the option `columns` apart. It gives nothing if that asks for roles of another shape. */
function splitColumns(usual: Names, given: ReadOptions): ValueAndJudges | undefined {
  const { columns = [] } = given;
  const value = usual[usual.length - 1];
  if (statesNames(given)) {
    const values = columns.filter((column) => positionOf(column) > 0);
    const judges = columns.filter((column) => !values.includes(column));
    return values.length > 1 ? undefined : { value: values.at(0) ?? value, judges };
  }
  const repeatsRoles = usual.every((column, at) => columns[at] === column);
  if (repeatsRoles) return { value, judges: columns.slice(usual.length) };
  const asksOthers = given.layout !== undefined || columns.some(isPosition);
  return asksOthers ? undefined : { value, judges: columns };
}

/**
 * The roles of a format that fixes them, as if the user had stated them. A role that the user has
 * stated takes the place of the format's. It gives nothing for other formats, or if the two clash.
 */
export function fixedRoles(
  { implied, rows }: Grid<Cells>,
  given: ReadOptions,
): ReadOptions | undefined {
  if (!implied.columns || (given.layout ?? 'long') !== 'long') return undefined;
  const split = splitColumns(implied.columns, given);
  if (!split) return undefined;

  const [usualJudge, usualItem] = implied.columns;
  const { judge = [usualJudge], item = [usualItem], skip = [], where = {} } = given;
  const named = [...judge, ...item, split.value].map(positionOf);
  if (!areDistinct(named)) return undefined;

  const used = [...named, ...Object.keys(where).map(positionOf)];
  const unused = (implied.skip ?? []).filter(
    (column) => positionOf(column) <= rows.width && !used.includes(positionOf(column)),
  );
  return { judge, item, columns: [split.value, ...split.judges], skip: [...unused, ...skip] };
}

/** The options that a format settles, unless the user has stated something else in their place. */
export function impliedBy(
  { implied }: Grid<Cells>,
  given: ReadOptions,
  fixed?: ReadOptions,
): ReadOptions {
  if (implied.columns) {
    if (!fixed) return {};
    // The format's direction holds only for its own column of scores.
    const hasUsualValue = positionOf(fixed.columns![0]) === positionOf(implied.columns.at(-1)!);
    return {
      layout: implied.layout,
      header: implied.header,
      columns: statesNames(given) ? undefined : implied.columns,
      highestFirst: hasUsualValue ? implied.highestFirst : undefined,
    };
  }
  const { layout, ...others } = implied;
  const { judge = [], item = [] } = given;
  if (!layout) return implied;
  const contradicts = isByRow(layout) ? item.length > 0 : judge.length > 0;
  return contradicts ? others : implied;
}
