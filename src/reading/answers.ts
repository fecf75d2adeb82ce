// Survey tools write a whole ordering in one cell, as "a > b > c" or "a;b;c;".
import { isBlank, isNumber, type Cell } from './cells.js';
import type { Heading } from './columns.js';
import { recurringShare } from './formats/source.js';
import { Cells, type Row } from './grid.js';
import type { ReadOptions } from './types.js';
import { ASIDE, heads, ID, JUDGE, WEIGHT } from './words.js';

function placesIn(answer: Cell, mark: string): string[] {
  const text = mark === '>' ? String(answer).replace(/ ?= ?/g, ' = ') : String(answer);
  return text.split(mark).flatMap((part) => part.trim() || []);
}

/** Ticked boxes are also joined by semicolons, but they differ in their items, not in their order. */
function areOrderings(answers: readonly Cell[], mark: string, isCalledSo: boolean): boolean {
  if (!answers.some((answer) => String(answer).includes(mark))) return false;
  const lists = answers.map((answer) => placesIn(answer, mark));
  const areWords = /\p{L}/u.test(String(answers[0]));
  if (lists.length < 2 || 2 * lists.filter((list) => list[1]).length <= lists.length) return false;
  if (mark === '>' || (isCalledSo && areWords)) return recurringShare(lists) >= 0.3;
  const count = (show: (list: string[]) => string): number => new Set(lists.map(show)).size;
  return areWords && count((list) => list.toSorted().join()) === 1 && count(String) > 1;
}

/** Spreads them over new columns, at the end so that the others keep their positions. Adds their headings. */
export function unpack(cells: Cells, sample: Row[], headings: Heading[], told: ReadOptions): Cells {
  const { separator, layout } = told;
  if (separator === 'none' || (layout && layout !== 'orderings-in-rows')) return cells;
  const headingOf = (c: number): string => headings[c]?.heading ?? '';
  const answersIn = (c: number): Cell[] => sample.map((row) => row.cells[c] ?? '');
  const answers = sample[0].cells.map((_, c) => answersIn(c).filter((cell) => !isBlank(cell)));
  // Beside scores, "Merlot, Syrah" or "Home > Garden" only describes its row.
  const areScores = (all: Cell[], c: number): boolean =>
    c * all.length > 0 && all.every(isNumber) && !heads(headingOf(c), ASIDE, ID, JUDGE, WEIGHT);
  const [hasScores, width] = [answers.some(areScores), Math.max(cells.width, headings.length)];
  const packed = answers.flatMap((all, c) => {
    const isCalledSo = layout !== undefined || /rank|order|prefer/i.test(headingOf(c));
    const marks = isCalledSo || !hasScores ? [...'>;,'] : [];
    const mark = marks.find((one) => areOrderings(all, one, isCalledSo));
    if (!mark) return [];
    const [question, start] = [headingOf(c) || `column ${c + 1}`, Math.max(width, headings.length)];
    headings[c] = { heading: '' };
    for (let row = 0; row < cells.height; row++)
      for (const k of placesIn(cells.at(row, c), mark).keys())
        headings[start + k] ??= { heading: `place ${k + 1}`, question, isUnpacked: true };
    return { c, mark, start };
  });
  function* spread(): Generator<Row> {
    for (let row = 0; row < cells.height; row++) {
      const own = Array.from(headings, (_, c) => cells.at(row, c));
      for (const { c, mark, start } of packed)
        placesIn(own.splice(c, 1, '')[0], mark).forEach((name, k) => (own[start + k] = name));
      yield { line: cells.lineOf(row), cells: own };
    }
  }
  return packed.length > 0 ? new Cells(spread(), told) : cells;
}
