// From a table and a plan to scores. Nothing is guessed here.
import { badInput, quote } from '../../errors.js';
import { isGap, valueIn } from '../cells.js';
import { nameOf, type Column } from '../columns.js';
import { groupsBy, isAmong, keyOf } from '../names.js';
import { counted, Unclear } from '../questions.js';
import type { Table } from '../table.js';
import type { ReadOptions } from '../types.js';
import { gather, type Mentions } from './gather.js';
import { numbersOf, placeOf } from './numbers.js';
import { isByRow, isOrderings, type Plan, type Scored } from './plan.js';

function requireDistinct(names: string[], noun: string, where: (at: number) => string): string[] {
  const seen = new Set<string>();
  const at = names.findIndex((name) => seen.size === seen.add(name).size);
  if (at < 0) return names;
  const places = `on ${where(names.indexOf(names[at]))} and on ${where(at)}`;
  throw badInput(`The ${noun} ${quote(names[at])} stands twice: ${places}. Rename or delete one.`);
}

/** Items that tie share a cell, as in "a = b" or "{a, b}". */
function namesIn(text: string): string[] {
  if (!/[{=]/.test(text)) return [text];
  const names = /^\{.*\}$/.test(text) ? text.slice(1, -1).split(',') : text.split(' = ');
  return names.flatMap((name) => name.trim() || []);
}

export function applyPlan(table: Table, plan: Plan, options: ReadOptions, format: string): Scored {
  const [{ cells, header, rows }, { layout, values }] = [table, plan];
  const [isNa, byRow] = [isAmong(options.na), isByRow(layout)];
  const numberAt = numbersOf(table, plan, options.na);
  const where = (row: number, column: number): string => placeOf(table, row, column);
  const lineOf = (row: number): string => `line ${cells.lineOf(row)}`;

  function nameAt(row: number, { index }: Column, noun: string): string {
    if (cells.at(row, index) !== '') return String(cells.at(row, index));
    throw badInput(`The ${noun} on ${where(row, index)} has no name. Name it, or delete the line.`);
  }
  function ofRows(column: Column | undefined, noun: string): string[] {
    if (!column) return Array.from(rows, (_, r) => `${noun} ${r + 1}`);
    const names = Array.from(rows, (row) => nameAt(row, column, noun));
    return requireDistinct(names, noun, (r) => lineOf(rows[r]));
  }
  function ofColumns(noun: string): string[] {
    if (!header && noun === 'item') return values.map((_, c) => `item ${c + 1}`);
    return requireDistinct(values.map(nameOf), noun, (c) => `column ${values[c].index + 1}`);
  }
  const judgesOf = (): string[] => (byRow ? ofRows(plan.judges, 'judge') : ofColumns('judge'));
  function weightAt(row: number): number {
    const weight = valueIn(cells.at(row, plan.weights!.index), plan.decimal ?? '.');
    if (weight >= 0) return weight;
    const fault = `A weight must be a number of at least 0, but ${where(row, plan.weights!.index)} has ${quote(String(cells.at(row, plan.weights!.index)))}.`;
    throw new Unclear(fault, [{ weights: false }]);
  }

  function long(by: Column, items: Column): Scored {
    const lists = [...groupsBy(rows, (row) => keyOf(nameAt(row, by, 'judge'))).values()];
    const mentions: Mentions = (visit) => {
      for (const [j, own] of lists.entries())
        for (const row of own.filter((one) => !isNa(cells.at(one, items.index))))
          visit(j, nameAt(row, items, 'item'), numberAt(row, values[0].index), row, 0);
    };
    function weightOf([first, ...rest]: number[]): number {
      const other = rest.find((row) => weightAt(row) !== weightAt(first));
      if (other === undefined) return weightAt(first);
      const fault = `A judge has one weight on ${lineOf(first)} and another on ${lineOf(other)}.`;
      throw new Unclear(fault, [{ weights: false }]);
    }
    const judges = lists.map(([row]) => nameAt(row, by, 'judge'));
    const weights = plan.weights && Float64Array.from(lists, weightOf);
    return { ...gather(judges, mentions, lineOf, options), weights };
  }

  function orderings(): Scored {
    const namesAt = cells.map((cell) => (isGap(cell) || isNa(cell) ? [] : namesIn(String(cell))));
    const mentions: Mentions = (visit) => {
      for (let j = 0; j < (byRow ? rows : values).length; j++) {
        for (let place = 0; place < (byRow ? values : rows).length; place++) {
          const [row, { index }] = [rows[byRow ? j : place], values[byRow ? place : j]];
          const score = plan.places ? numberAt(row, plan.places.index) : place + 1;
          for (const name of namesAt(row, index)) visit(j, name, score, row, index);
        }
      }
    };
    return gather(judgesOf(), mentions, where, options);
  }

  function scores(): Scored {
    const width = (values.findLast(({ kind }) => kind !== 'empty')?.index ?? 0) + 1;
    const all = new Float64Array(rows.length * values.length);
    rows.forEach((row, r) => {
      // Where cells have addresses, a short row lacks none.
      if (cells.widthOf(row) < width && !format.includes('xlsx')) {
        const fault = `Line ${cells.lineOf(row)} has ${counted(cells.widthOf(row), 'cell')}, but others have ${width}.`;
        throw new Unclear(`${fault} Write NA where a score is missing.`, [{ separator: 'space' }]);
      }
      for (let c = 0; c < values.length; c++)
        all[byRow ? r * values.length + c : c * rows.length + r] = numberAt(row, values[c].index);
    });
    return {
      scores: all,
      items: byRow ? ofColumns('item') : ofRows(plan.items, 'item'),
      judges: judgesOf(),
      isNameless: byRow ? !header : !plan.items,
      whereIs: (j, i) => where(rows[byRow ? j : i], values[byRow ? i : j].index),
    };
  }

  if (layout === 'long') return long(plan.judges!, plan.items!);
  const weights = plan.weights && Float64Array.from(rows, weightAt);
  return { ...(isOrderings(layout) ? orderings() : scores()), weights };
}
