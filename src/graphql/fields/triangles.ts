// The fields of the stored triangles of counts: their rows, their lines (such as columns and
// diagonals), and the closed forms (polynomials in n) of their columns.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import {
  countBytes,
  FLOAT_BYTES,
  intListBytes,
  rowSumBytes,
  smoothListBytes,
} from '../../combinatorics/bounds.js';
import { termsOf } from '../../combinatorics/counting/line.js';
import { MAX_ROW } from '../../combinatorics/counting/rows.js';
import { range } from '../../combinatorics/integers.js';
import {
  basicKinds,
  kinds,
  rowLength,
  weightings,
  type Kind,
} from '../../combinatorics/weighting.js';
import { STORE } from '../../compute/costs/constants.js';
import { rowSumSeconds } from '../../compute/costs/counts.js';
import { toDecimalSeconds } from '../../compute/costs/objects.js';
import type { Limits } from '../../compute/limits.js';
import { planClosedForm } from '../../compute/plans/counts.js';
import { localWork, mapWork, type Work } from '../../compute/run/work.js';
import { requireInteger } from '../../errors.js';
import { outlineColumns } from '../../store/encoding.js';
import { findLine, termsBytes } from '../../triangles/lines.js';
import type { Service } from '../../triangles/service.js';
import type { Triangle } from '../../triangles/triangle.js';
import type { RowValuesArgs, TriangleRowsArgs } from '../generated/resolvers.js';
import type { Previews, Row } from '../models.js';
import { cursorBytes, pageOf, readCursor, requirePageSize, type Page } from '../paging.js';
import { NO_PREVIEW, onePreview, type Fields } from './types.js';

/** What the LaTeX of one term adds to its coefficient, as in " + \binom{n-100}{42}". */
const LATEX_TERM_BYTES = 24;

/** Only the first few rows have several columns that share the largest entry. */
const MAX_EXPECTED_MODES = 4;

function listName(kind: Kind): string {
  return `rows of ${kind}`;
}

/** A cursor's position is the number of the last row on its page. */
function parsePosition(position: string): number | undefined {
  return /^\d{1,9}$/.test(position) ? Number(position) : undefined;
}

async function pageOfRows(
  triangle: Triangle,
  { first, after }: TriangleRowsArgs,
  limits: Limits,
): Promise<Page<Row>> {
  requirePageSize(limits, first);
  const { kind } = triangle;
  const previous = readCursor(listName(kind), after, parsePosition) ?? -1;
  const firstRow = previous + 1;
  const lastCandidate = Math.min(firstRow + first, await triangle.lastRow());
  const candidates = range(firstRow, lastCandidate + 1).map((n) => ({ kind, n }));
  return pageOf(listName(kind), candidates, first, ({ n }) => String(n));
}

/** The columns [from, to) of row n that the arguments of `values` ask for. */
function columnsWanted(n: number, { offset, limit }: RowValuesArgs): { from: number; to: number } {
  requireInteger('offset', offset, 0);
  if (limit != null) requireInteger('limit', limit, 0);
  const end = offset + (limit ?? Infinity);
  return { from: Math.min(offset, rowLength(n)), to: Math.min(end, rowLength(n)) };
}

function valuesBytes({ kind, n }: Row, args: RowValuesArgs): number {
  const { from, to } = columnsWanted(n, args);
  return smoothListBytes(to - from, (offset) => countBytes({ kind, n, area: from + offset }));
}

function readValues(row: Row, args: RowValuesArgs, { triangles }: Service): Work<string[]> {
  const { from, to } = columnsWanted(row.n, args);
  // A byte of the response is a decimal digit, which holds log₂(10) bits.
  const meanBits = (Math.log2(10) * valuesBytes(row, args)) / Math.max(1, to - from);
  const seconds = STORE.lookUp + toDecimalSeconds(to - from, meanBits);
  const { stored } = triangles[row.kind];
  return localWork(seconds, (signal) => stored.readDecimals(row.n, from, to, signal));
}

async function lastStoredRow(triangle: Triangle): Promise<number | null> {
  const n = await triangle.lastRow();
  return n < 0 ? null : n;
}

/** Column k has k + 1 coefficients, and none of them exceeds entry (2k, k). */
function coefficientsBytes({ kind, k }: Previews['ClosedForm']): number {
  return (k + 1) * countBytes({ kind, n: 2 * k, area: k });
}

function listTriangles({ triangles }: Service, all: boolean): Triangle[] {
  return (all ? kinds : basicKinds).map((kind) => triangles[kind]);
}

export const triangleFields: Fields = {
  Query: {
    triangle: { value: (_, { kind }, { triangles }) => triangles[kind] },
    triangles: {
      value: (_, { all }, service) => listTriangles(service, all),
      forecast: (_, { all }, service) => ({ previews: listTriangles(service, all) }),
    },
    limits: { value: (_, __, { limits }) => limits },
  },
  Triangle: {
    id: { value: ({ kind }) => kind },
    oeisId: { value: ({ kind }) => weightings[kind].oeisId },
    title: {
      value: ({ kind }) => weightings[kind].title,
      forecast: ({ kind }) => ({ bytes: weightings[kind].title.length }),
    },
    lastStoredRow: { work: (triangle) => localWork(STORE.lookUp, () => lastStoredRow(triangle)) },
    rows: {
      work: (triangle, args, { limits }) =>
        localWork(STORE.lookUp, () => pageOfRows(triangle, args, limits)),
      async forecast(triangle, args, { limits }) {
        const { nodes } = await pageOfRows(triangle, args, limits);
        const bytes = cursorBytes(listName(triangle.kind), String(MAX_ROW).length);
        return onePreview({ nodes: { previews: nodes }, pageInfo: { cursorBytes: bytes } });
      },
    },
    row: {
      work: (triangle, { n }) =>
        mapWork(triangle.workToStore(n), () => ({ kind: triangle.kind, n })),
      forecast: ({ kind }, { n }) =>
        n >= 0 && n <= MAX_ROW ? onePreview({ kind, n }) : NO_PREVIEW,
    },
    line: {
      work: ({ kind }, line, service) => findLine(service, kind, line),
      forecast: ({ kind }, line) => ({ bytes: termsBytes(termsOf(kind, line)) }),
    },
    closedForm: {
      plan: ({ kind }, { k }) => planClosedForm(kind, k),
      forecast: ({ kind }, { k }) => onePreview({ kind, k }),
    },
  },
  RowConnection: { nodes: { forecast: ({ nodes }) => nodes } },
  Row: {
    id: { value: ({ kind, n }) => `${kind}:${n}` },
    length: { value: ({ n }) => rowLength(n) },
    sum: {
      work: ({ kind, n }) => localWork(rowSumSeconds(n), () => weightings[kind].rowSum(n)),
      forecast: ({ kind, n }) => ({ bytes: rowSumBytes(kind, n) }),
    },
    values: {
      work: readValues,
      forecast: (row, args) => ({ bytes: valuesBytes(row, args) }),
    },
    outline: {
      work: ({ kind, n }, _, { triangles }) =>
        localWork(STORE.lookUp, async (signal) => {
          const log10 = await triangles[kind].stored.readOutline(n, signal);
          return { columns: outlineColumns(kind, n), log10 };
        }),
      forecast: onePreview,
    },
    summary: {
      work: ({ kind, n }, _, { triangles }) => triangles[kind].workToSummarise(n),
      forecast: onePreview,
    },
    storedAt: {
      work: ({ kind, n }, _, { triangles }) =>
        localWork(STORE.lookUp, async (signal) => {
          const date = await triangles[kind].stored.readDate(n, signal);
          return date.toISOString();
        }),
    },
  },
  RowSummary: {
    modes: { forecast: ({ n }) => ({ bytes: intListBytes(MAX_EXPECTED_MODES, rowLength(n)) }) },
    largest: { forecast: ({ kind, n }) => ({ bytes: rowSumBytes(kind, n) }) },
  },
  RowOutline: {
    columns: {
      forecast: ({ kind, n }) => ({
        bytes: intListBytes(outlineColumns(kind, n).length, rowLength(n)),
      }),
    },
    log10: { forecast: ({ kind, n }) => ({ bytes: outlineColumns(kind, n).length * FLOAT_BYTES }) },
  },
  ClosedForm: {
    coefficients: { forecast: (form) => ({ bytes: coefficientsBytes(form) }) },
    latex: { forecast: (form) => ({ bytes: coefficientsBytes(form) + LATEX_TERM_BYTES * form.k }) },
  },
};
