import { quote } from '../errors.js';
import { isGap, isRanking } from './cells.js';
import { chooseJudges } from './judges.js';
import { applyPlan } from './layouts/apply.js';
import { findPlan } from './layouts/find.js';
import { isOrderings, type Plan, type Scored, type Wanted } from './layouts/plan.js';
import { findDecimal } from './numbers.js';
import { cellAt, nameOf, placeOf, tableOf, type Table } from './table.js';
import type { Grid, ReadOptions, ReadRankings, Skipped } from './types.js';
import { counted, inapplicable, someNames } from './wording.js';

/** What one input gives, before weights, direction and the missing rule. */
export interface Part {
  readonly formats: readonly string[];
  readonly scored: Scored;
  readonly found: ReadOptions;
  readonly skipped: readonly Skipped[];
  readonly notes: readonly string[];
  /** Whether its numbers are scores, which could run either way. */
  readonly hasScores: boolean;
}

function withChosen(part: Part, chosen: readonly string[] = []): Part {
  if (chosen.length === 0) return part;
  const { scored, judgesLeft, itemsLeft } = chooseJudges(part.scored, chosen);
  const entry = (names: string[], noun: string, why: string): Skipped[] =>
    names.length > 0
      ? [{ where: counted(names.length, noun), what: `${someNames(names)}, ${why}` }]
      : [];
  const skipped = [
    ...part.skipped,
    ...entry(judgesLeft, 'judge', 'not in --columns'),
    ...entry(itemsLeft, 'item', 'ranked by no chosen judge'),
  ];
  return { ...part, scored, skipped };
}

/** In a lone column of numbers, only its line says which item a number is for, so empty lines count. */
function withEmptyLines(table: Table, plan: Plan): Table {
  const { rows, columns, header, skipped } = table;
  if (plan.layout !== 'judges-in-columns' || columns.length > 1) return table;
  const taken = new Set(skipped.map(({ where }) => where));
  const filled = [];
  let line = header === false ? rows[0].line : header + 1;
  for (const row of rows) {
    for (; line < row.line; line++)
      if (!taken.has(`line ${line}`)) filled.push({ line, cells: [] });
    filled.push(row);
    line = row.line + 1;
  }
  return { ...table, rows: filled };
}

function unusedColumns({ columns }: Table, plan: Plan): Skipped[] {
  const used = new Set([...plan.values, plan.items, plan.judges, plan.weights, plan.places]);
  return columns
    .filter((column) => !used.has(column) && (column.kind !== 'empty' || column.heading !== ''))
    .map(({ index, heading, kind }) => ({
      where: `column ${index + 1}`,
      what: `${kind === 'empty' ? 'nothing' : `the ${kind}`}${heading && ` under ${quote(heading)}`}`,
    }));
}

/** NA in an ordering is no item, though it could be meant as one. */
function markedGaps({ rows }: Table, { layout, values }: Plan): Skipped[] {
  if (!isOrderings(layout)) return [];
  for (const row of rows) {
    const column = values.find((each) => cellAt(row, each) !== '' && isGap(cellAt(row, each)));
    if (column)
      return [
        {
          where: placeOf(row, column),
          what: `${quote(String(cellAt(row, column)))}, and any later cell like it, as an empty place`,
        },
      ];
  }
  return [];
}

function notesOn(plan: Plan, { items, scores }: Scored): string[] {
  const notes = [];
  if (isOrderings(plan.layout)) {
    notes.push('Each ordering begins with its best.');
    if (plan.values.every(({ kind }) => kind === 'numbers'))
      notes.push('The numbers were taken as the ids of items, not as ranks.');
  } else if (plan.layout !== 'long' && !plan.items && isRanking(scores.subarray(0, items.length))) {
    notes.push(
      `The numbers were taken as ranks. If they are the ids of items, best first, give --layout ${plan.layout.replace('judges', 'orderings')}.`,
    );
  }
  const [first] = plan.values;
  if (
    plan.layout === 'judges-in-columns' &&
    plan.values.length > 2 &&
    first.index === 0 &&
    first.values.every((value, r) => value === r + 1)
  )
    notes.push(
      `${quote(nameOf(first))} counts 1, 2, 3 and was taken as a judge. If it numbers the items, choose the others with --columns.`,
    );
  if (plan.weights)
    notes.push(
      `The column ${quote(nameOf(plan.weights))} says how many times each judge counts (--weights none ignores it).`,
    );
  if (plan.decimal === ',') notes.push('The comma is the decimal mark.');
  return notes;
}

function readGrid(grid: Grid, options: ReadOptions, wanted: Wanted): Part {
  const { layout, weights, missing, highestFirst } = grid.implied;
  const table = tableOf(grid, options);
  const roles = findPlan(
    table,
    { ...options, layout: options.layout ?? layout, weights: options.weights ?? weights },
    wanted,
  );
  const hasScores = !isOrderings(roles.layout);
  const numeric = [...(hasScores ? roles.values : []), ...(roles.weights ? [roles.weights] : [])];
  if (options.decimal && numeric.length === 0 && wanted !== 'one')
    throw inapplicable('--decimal', 'orderings have no numbers');
  const plan = {
    ...roles,
    decimal: options.decimal ?? findDecimal(table, numeric, grid.implied.decimal),
  };
  const scored = applyPlan(withEmptyLines(table, plan), plan, options);
  const part = {
    formats: [grid.format],
    scored,
    found: {
      layout: plan.layout,
      header: table.header,
      decimal: plan.decimal,
      weights,
      missing,
      highestFirst,
    },
    skipped: [...table.skipped, ...unusedColumns(table, plan), ...markedGaps(table, plan)],
    notes: [...notesOn(plan, scored), ...(grid.notes ?? [])],
    hasScores,
  };
  return withChosen(part, plan.chosen);
}

export function readPart(opened: Grid | ReadRankings, options: ReadOptions, wanted: Wanted): Part {
  if ('rows' in opened) return readGrid(opened, options, wanted);
  for (const name of ['layout', 'header', 'decimal'] as const)
    if (options[name] !== undefined)
      throw inapplicable(`--${name}`, 'a PrefLib file has a form of its own');
  if (typeof options.weights === 'string')
    throw inapplicable('--weights NAME', 'a PrefLib file has no columns');
  const { data, reading } = opened;
  const { formats, skipped, notes } = reading;
  return withChosen(
    { formats, skipped, notes, scored: data, found: reading.specification, hasScores: false },
    options.columns,
  );
}
