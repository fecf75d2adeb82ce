// Survey tools write a rank in words, or a whole ordering in one cell. Both become ordinary cells.
import { isBlank, isNumber } from './cells.js';
import { requireCells } from './formats/limits.js';
import { recurringShare } from './formats/source.js';
import type { Cell, GridRow, ReadOptions } from './types.js';
import { ASIDE, ID, JUDGE, ORDINALS, PLACE, WEIGHT } from './words.js';

export interface Body {
  readonly headings: readonly Cell[];
  readonly rows: readonly GridRow[];
  /** How many of the last columns hold orderings that stood in one cell. */
  readonly places?: number;
}

const SAMPLE = 200;

/** The columns, among those of the first row, whose answers pass a test. */
function columnsWhere(
  rows: readonly GridRow[],
  test: (answers: string[], column: number) => boolean,
): number[] {
  const sample = rows.slice(0, SAMPLE);
  return [...rows[0].cells.keys()].filter((c) => {
    const answers = sample.map(({ cells }) => String(cells[c] ?? '')).filter((a) => !isBlank(a));
    return answers.length > 0 && test(answers, c);
  });
}

function placeIn(cell: Cell): Cell {
  const text = String(cell).toLowerCase();
  if (!PLACE.test(text)) return cell;
  return Number(/\d+/.exec(text)?.[0] ?? ORDINALS.findIndex((word) => text.startsWith(word)) + 1);
}

/** "First" and "2nd choice" under the names of items are ranks, not items. */
export function withPlacesAsNumbers(body: Body): Body {
  const places = new Set(columnsWhere(body.rows, (all) => all.every((a) => PLACE.test(a))));
  if (places.size < 2) return body;
  const rows = body.rows.map(({ line, cells }) => ({
    line,
    cells: cells.map((cell, c) => (places.has(c) ? placeIn(cell) : cell)),
  }));
  return { ...body, rows };
}

function partsOf(answer: Cell, mark: string): string[] {
  const parts = String(answer)
    .split(mark)
    .map((part) => (mark === '>' ? part.replace(/ ?= ?/g, ' = ') : part).trim());
  return parts.filter((part) => part !== '');
}

/** Ticked boxes are also joined by semicolons, but they differ in their items, not in their order. */
function areOrderings(answers: readonly string[], mark: string, isCalledSo: boolean): boolean {
  if (answers.length < 2 || !answers.some((answer) => answer.includes(mark))) return false;
  const lists = answers.map((answer) => partsOf(answer, mark));
  if (mark === '>' || (isCalledSo && /\p{L}/u.test(answers[0])))
    return (
      lists.filter(({ length }) => length > 1).length > lists.length / 2 &&
      recurringShare(lists) >= 0.3
    );
  const count = (show: (list: string[]) => string): number => new Set(lists.map(show)).size;
  return (
    /\p{L}/u.test(answers[0]) && count((list) => list.toSorted().join()) === 1 && count(String) > 1
  );
}

/** Spreads "a > b > c" or "a;b;c;" over new columns at the end, so that the others keep their positions. */
export function withOrderingsUnpacked(body: Body, options: ReadOptions): Body {
  if (
    options.separator === 'none' ||
    (options.layout ?? 'orderings-in-rows') !== 'orderings-in-rows'
  )
    return body;
  const headingOf = (c: number): string => String(body.headings[c] ?? '');
  const isCalledSo = (c: number): boolean =>
    options.layout !== undefined || /rank|order|prefer/i.test(headingOf(c));
  // Beside scores, "Merlot, Syrah" or "Home > Garden" only describes its row.
  const scores = columnsWhere(
    body.rows,
    (answers, c) =>
      c > 0 &&
      answers.every(isNumber) &&
      ![ASIDE, ID, JUDGE, WEIGHT].some((word) => word.test(headingOf(c))),
  );
  const packed = ['>', ';', ','].flatMap((mark) =>
    columnsWhere(
      body.rows,
      (answers, c) =>
        (scores.length === 0 || isCalledSo(c)) && areOrderings(answers, mark, isCalledSo(c)),
    ).map((at) => ({ at, mark })),
  );
  if (packed.length !== 1) return body;
  const [{ at, mark }] = packed;
  const width = body.rows.reduce(
    (most, { cells }) => Math.max(most, cells.length),
    body.headings.length,
  );
  const lists = body.rows.map(({ cells }) => partsOf(cells[at] ?? '', mark));
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 0);
  requireCells(lists.length * (width + longest), options);
  const others = (cells: readonly Cell[]): Cell[] =>
    Array.from({ length: width }, (_, c) => (c === at ? '' : (cells[c] ?? '')));
  return {
    headings: [
      ...others(body.headings),
      ...Array.from({ length: longest }, (_, k) => `place ${k + 1}`),
    ],
    rows: body.rows.map(({ line, cells }, r) => ({ line, cells: [...others(cells), ...lists[r]] })),
    places: longest,
  };
}
