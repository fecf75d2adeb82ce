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
import { kinds, rowLength, weightings, type Kind } from '../../combinatorics/weighting.js';
import { decimalSeconds } from '../../compute/decimals.js';
import { findClosedForm, rowSumSeconds } from '../../compute/entries.js';
import type { Limits } from '../../compute/limits.js';
import { localWork, mapWork, type Work } from '../../compute/work.js';
import { requireInteger } from '../../errors.js';
import { outlineColumns } from '../../store/encoding.js';
import type { RowHeader } from '../../store/store.js';
import { findLine, termsBytes } from '../../triangles/lines.js';
import type { Service } from '../../triangles/service.js';
import { LOOK_UP_SECONDS, type Triangle } from '../../triangles/triangle.js';
import type { RowValuesArgs, TriangleRowsArgs } from '../generated/resolvers.js';
import type { Foreknown, Row } from '../models.js';
import { cursorBytes, pageOf, readCursor, requirePageSize, type Page } from '../paging.js';
import { none, one, type Fields } from './types.js';

const rowList = (kind: Kind): string => `rows of ${kind}`;

async function pageOfRows(
  triangle: Triangle,
  { first, after }: TriangleRowsArgs,
  limits: Limits,
): Promise<Page<Row>> {
  requirePageSize(limits, first);
  const { kind } = triangle;
  const read = (place: string): number | undefined =>
    /^\d{1,9}$/.test(place) ? +place : undefined;
  const start = (readCursor(rowList(kind), after, read) ?? -1) + 1;
  const end = Math.min(start + first, await triangle.lastRow()) + 1;
  const candidates = range(start, end).map((n) => ({ kind, n }));
  return pageOf(rowList(kind), candidates, first, ({ n }) => String(n));
}

/** The columns from..to − 1 of row n that the arguments of `values` name. */
function columnsOf(n: number, { offset, limit }: RowValuesArgs): [from: number, to: number] {
  requireInteger('offset', offset, 0);
  if (limit != null) requireInteger('limit', limit, 0);
  return [Math.min(offset, rowLength(n)), Math.min(offset + (limit ?? Infinity), rowLength(n))];
}

function valuesBytes({ kind, n }: Row, args: RowValuesArgs): number {
  const [from, to] = columnsOf(n, args);
  return smoothListBytes(to - from, (i) => countBytes({ kind, n, area: from + i }));
}

const headerOf = ({ kind, n }: Row, { triangles }: Service): Work<RowHeader> =>
  localWork(LOOK_UP_SECONDS, (signal) => triangles[kind].stored.readHeader(n, signal));

/** No coefficient exceeds entry (2k, k), and they average about half of its digits. */
const coefficientsBytes = ({ kind, k }: Foreknown['ClosedForm']): number =>
  (k + 1) * countBytes({ kind, n: 2 * k, area: k });

export const triangleFields: Fields = {
  Query: {
    triangle: { value: (_, { kind }, { triangles }) => triangles[kind] },
    triangles: {
      value: (_, __, { triangles }) => kinds.map((kind) => triangles[kind]),
      size: (_, __, { triangles }) => ({ objects: Object.values(triangles) }),
    },
    limits: { value: (_, __, { limits }) => limits },
  },
  Triangle: {
    id: { value: ({ kind }) => kind },
    oeisId: { value: ({ kind }) => weightings[kind].oeisId },
    lastStoredRow: {
      work: (triangle) =>
        localWork(LOOK_UP_SECONDS, () => triangle.lastRow().then((n) => (n < 0 ? null : n))),
    },
    rows: {
      work: (triangle, args, { limits }) =>
        localWork(LOOK_UP_SECONDS, () => pageOfRows(triangle, args, limits)),
      size: async (triangle, args, { limits }) =>
        one({
          nodes: { objects: (await pageOfRows(triangle, args, limits)).nodes },
          pageInfo: { cursorBytes: cursorBytes(rowList(triangle.kind), 3) },
        }),
    },
    row: {
      work: (triangle, { n }) => mapWork(triangle.storing(n), () => ({ kind: triangle.kind, n })),
      size: ({ kind }, { n }) => (n >= 0 && n <= MAX_ROW ? one({ kind, n }) : none),
    },
    line: {
      work: ({ kind }, line, service) => findLine(service, kind, line),
      size: ({ kind }, line) => ({ bytes: termsBytes(termsOf(kind, line)) }),
    },
    closedForm: {
      work: ({ kind }, { k }, service) => findClosedForm(service, kind, k),
      size: ({ kind }, { k }) => one({ kind, k }),
    },
  },
  RowConnection: { nodes: { size: ({ nodes }) => nodes } },
  Row: {
    id: { value: ({ kind, n }) => `${kind}:${n}` },
    length: { value: ({ n }) => rowLength(n) },
    sum: {
      work: ({ kind, n }) => localWork(rowSumSeconds(n), () => weightings[kind].rowSum(n)),
      size: ({ kind, n }) => ({ bytes: rowSumBytes(kind, n) }),
    },
    values: {
      work(row, args, { triangles }) {
        const [from, to] = columnsOf(row.n, args);
        const bits = (Math.log2(10) * valuesBytes(row, args)) / Math.max(1, to - from);
        return localWork(LOOK_UP_SECONDS + decimalSeconds(to - from, bits), (signal) =>
          triangles[row.kind].stored.readDecimals(row.n, from, to, signal),
        );
      },
      size: (row, args) => ({ bytes: valuesBytes(row, args) }),
    },
    outline: {
      work: (row, _, service) =>
        mapWork(headerOf(row, service), ({ outline }) => ({
          columns: outlineColumns(row.n),
          log10: outline,
        })),
      size: one,
    },
    storedAt: {
      work: (row, _, service) =>
        mapWork(headerOf(row, service), ({ storedAt }) => storedAt.toISOString()),
    },
  },
  RowOutline: {
    columns: { size: ({ n }) => ({ bytes: intListBytes(outlineColumns(n).length, rowLength(n)) }) },
    log10: { size: ({ n }) => ({ bytes: outlineColumns(n).length * FLOAT_BYTES }) },
  },
  ClosedForm: {
    coefficients: { size: (form) => ({ bytes: coefficientsBytes(form) }) },
    latex: { size: (form) => ({ bytes: coefficientsBytes(form) + 24 * form.k }) },
  },
};
