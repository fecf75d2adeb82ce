// Reads JSON, JSON Lines, and the literals of Python and R, and finds the table within them.
import { quote } from '../../../errors.js';
import type { Grid } from '../../grid.js';
import type { ReadOptions, Skipped } from '../../types.js';
import type { Source } from '../source.js';
import { findRankingsKey, OTHER_ARGUMENTS, tableOfArguments } from './api-arguments.js';
import { parseCode } from './parser.js';
import { tableOfList, tableOfObject, withHeader, type Table } from './tables.js';
import {
  isCollection,
  isMatrix,
  isObject,
  listMember,
  listsIn,
  member,
  type Collection,
} from './values.js';

/** The language is named from this many characters. Only the description depends on it. */
const SAMPLE_LENGTH = 200;

/** Matches a call that only R has, such as `c(`. */
const R_CALL = /\b(c|list|data\.frame)\(/;

/** Matches brackets and then a value as JSON writes it, such as `[{"` or `[1,`. */
const JSON_START = /^\s*[[{][\s[{]*("|[-\d.]+\s*[,\]]|null)/;

type FoundTable = Table & { readonly skipped: readonly Skipped[] };

/** Lists the members of an object that are not used, and any later one with a key used before. */
function unusedMembers({ keys, lines }: Collection, usedKeys: readonly string[]): Skipped[] {
  const awaited = new Set(usedKeys);
  const skipped: Skipped[] = [];
  for (const [at, key] of keys.entries()) {
    if (awaited.has(key)) awaited.delete(key);
    else skipped.push({ where: `line ${lines[at]}`, what: `the member ${quote(key)}` });
  }
  return skipped;
}

/** Lays out what pandas writes with orient="split", or returns undefined for any other object. */
function findSplitFrame(object: Collection): FoundTable | undefined {
  const data = member(object, 'data');
  if (!isMatrix(data) || !isCollection(member(object, 'columns'))) return undefined;
  const index = listMember(object, 'index', data.values.length);
  const table = withHeader(listMember(object, 'columns')!, listsIn(data), data.lines, index);
  return { ...table, skipped: unusedMembers(object, ['data', 'columns', 'index']) };
}

/** Looks into an object such as {"title": "Wines", "results": […]}, which only wraps a table. */
function findWrappedTable(object: Collection, options: ReadOptions): FoundTable | undefined {
  const collections = object.values.filter(isCollection);
  if (collections.length !== 1) return undefined;
  const [inner] = collections;
  // In {"Ann": ["a", "b"]}, the only key names a judge.
  if (object.keys.length === 1 && !inner.values.some(isCollection)) return undefined;
  const unused = unusedMembers(object, [object.keys[object.values.indexOf(inner)]]);
  const table = findTable(inner, options);
  return { ...table, skipped: [...unused, ...table.skipped] };
}

function findTable(collection: Collection, options: ReadOptions): FoundTable {
  if (!isObject(collection)) return { ...tableOfList(collection, options), skipped: [] };
  const rankingsKey = findRankingsKey(collection);
  if (rankingsKey) {
    const skipped = unusedMembers(collection, [rankingsKey, ...OTHER_ARGUMENTS]);
    return { ...tableOfArguments(collection, rankingsKey, options), skipped };
  }
  const nested = findSplitFrame(collection) ?? findWrappedTable(collection, options);
  return nested ?? { ...tableOfObject(collection, options), skipped: [] };
}

function describeLanguage({ text }: Source, hasSeveralValues: boolean): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  if (R_CALL.test(sample)) return 'R code';
  if (!JSON_START.test(sample)) return 'Python values';
  return hasSeveralValues ? 'JSON Lines' : 'JSON';
}

/** Reads a text of code. Throws if it is malformed, or is nested more deeply than a table is. */
export function readCode(source: Source, options: ReadOptions): Grid {
  const all = parseCode(source, options);
  const [first] = all.values;
  const hasSeveralValues = all.values.length > 1;
  const outermost = !hasSeveralValues && isCollection(first) ? first : all;
  return {
    format: { kind: 'code', description: describeLanguage(source, hasSeveralValues) },
    ...findTable(outermost, options),
  };
}
