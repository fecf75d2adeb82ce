// Changes the role of one column in the options of an inspection. It reads no input.
import { findName, type Names } from './names.js';
import { isByColumn, isByRow } from './roles/roles.js';
import type { Inspection, Layout, ReadOptions, Role } from './types.js';

/** The layout to keep, where the judge and the item leave it open and do not contradict it. */
function layoutToKeep(layout: Layout | undefined, judge: Names, item: Names): Layout | undefined {
  if (!layout || item.length > 0) return undefined;
  return isByRow(layout) || (isByColumn(layout) && judge.length === 0) ? layout : undefined;
}

/**
 * The options that give one column another role, and leave the other columns theirs. A column that
 * loses its place as the weight, or as the one value of a long table, is skipped.
 *
 * @param columnIndex - The column's index in the first table. With several inputs, the role holds
 *   for each.
 * @param value - For a filter, the value that a row must have. It is the first if left out.
 */
export function withRole(
  inspection: Inspection,
  columnIndex: number,
  role: Role,
  value?: string,
): ReadOptions {
  const views = inspection.tables[0].columns;
  const view = views[columnIndex];
  const current = inspection.options;
  const names = views.map(({ heading }, at) => heading || `column ${at + 1}`);
  const isOther = (reference: string): boolean => findName(names, reference) !== columnIndex;
  // What is not among the shown columns stays at the end.
  const positionOf = (reference: string): number => findName(names, reference) ?? names.length;
  function listFor(own: Role, references: Names = []): string[] {
    const others = references.filter(isOther);
    if (own !== role) return others;
    return [...others, view.reference].sort((a, b) => positionOf(a) - positionOf(b));
  }

  const judge = listFor('judge', current.judge);
  const item = listFor('item', current.item);
  const skip = listFor('skip', current.skip);
  let columns = listFor('value', current.columns);
  if (role === 'value' && judge.length > 0 && item.length > 0) {
    const replaced = columns.filter((one) => isOther(one) && positionOf(one) < names.length);
    skip.push(...replaced);
    columns = columns.filter((one) => !replaced.includes(one));
  }

  const filters = Object.entries(current.where ?? {}).filter(([reference]) => isOther(reference));
  if (role === 'filter') filters.push([view.reference, value ?? view.values[0]]);
  const wasDivider = view.role === 'filter' && Object.keys(current.where ?? {}).every(isOther);

  // Lists of judges or of their weights no longer fit if other columns name the judges.
  const changesNames = [role, view.role].some((one) => one === 'judge' || one === 'item');
  let { weights, highestFirst } = current;
  if (changesNames && typeof highestFirst === 'object') highestFirst = undefined;
  if (changesNames && typeof weights === 'object') weights = undefined;
  if (typeof weights === 'string' && !isOther(weights)) weights = undefined;
  if (role === 'weight') {
    if (typeof weights === 'string') skip.push(weights);
    weights = view.reference;
  }

  const hasNames = judge.length + item.length > 0;
  const found = inspection.reading?.specification.layout ?? current.layout;
  const unlessEmpty = (list: Names): Names | undefined => (list.length > 0 ? list : undefined);
  const changed: ReadOptions = {
    ...current,
    layout: layoutToKeep(hasNames ? current.layout : found, judge, item),
    judge: unlessEmpty(judge),
    item: unlessEmpty(item),
    columns: unlessEmpty(columns),
    skip: unlessEmpty(skip),
    where: filters.length > 0 ? Object.fromEntries(filters) : undefined,
    part: wasDivider ? undefined : current.part,
    weights,
    highestFirst,
  };
  return Object.fromEntries(Object.entries(changed).filter(([, own]) => own !== undefined));
}
