import { requireInteger } from '../../combinatorics/errors.js';
import { range } from '../../combinatorics/integers.js';
import { kinds, rowLength, weightings, type Kind } from '../../combinatorics/weighting.js';
import { findClosedForm } from '../../compute/entries.js';
import { outlineColumns } from '../../store/encoding.js';
import type { Resolvers, RowValuesArgs } from '../generated/resolvers.js';
import { pageOf, readCursor, requirePageSize } from '../paging.js';

/** The columns from..to − 1 of row n that the arguments of `values` name. */
export function columnsOf(n: number, { offset, limit }: RowValuesArgs): [from: number, to: number] {
  requireInteger('offset', offset, 0);
  if (limit != null) requireInteger('limit', limit, 0);
  return [Math.min(offset, rowLength(n)), Math.min(offset + (limit ?? Infinity), rowLength(n))];
}

const rowList = (kind: Kind): string => `rows of ${kind}`;

export function firstRowAfter(kind: Kind, after?: string | null): number {
  return (
    (readCursor(rowList(kind), after, (place) => (/^\d{1,9}$/.test(place) ? +place : undefined)) ??
      -1) + 1
  );
}

export const triangleResolvers: Resolvers = {
  Query: {
    triangle: (_, { kind }, { service }) => service.triangles[kind],
    triangles: (_, __, { service }) => kinds.map((kind) => service.triangles[kind]),
    limits: (_, __, { service }) => service.limits,
  },
  Triangle: {
    oeisId: ({ kind }) => weightings[kind].oeisId,
    async lastStoredRow(triangle) {
      const last = await triangle.lastRow();
      return last < 0 ? null : last;
    },
    async rows(triangle, { first, after }, { service }) {
      requirePageSize(service.limits, first);
      const { kind } = triangle;
      const start = firstRowAfter(kind, after);
      const end = Math.min(start + first, await triangle.lastRow()) + 1;
      const candidates = range(start, end).map((n) => ({ kind, n }));
      return pageOf(rowList(kind), candidates, first, ({ n }) => String(n));
    },
    closedForm: ({ kind }, { k }, { service, signal }) =>
      findClosedForm(service, kind, k).run(signal),
    async row(triangle, { n }, { signal }) {
      await triangle.ensure(n, signal);
      return { kind: triangle.kind, n };
    },
  },
  Row: {
    length: ({ n }) => rowLength(n),
    sum: ({ kind, n }) => weightings[kind].rowSum(n),
    values: ({ kind, n }, args, { service, signal }) =>
      service.triangles[kind].readDecimals(n, ...columnsOf(n, args), signal),
    outline: async ({ kind, n }, _, { service, signal }) => ({
      columns: outlineColumns(n),
      log10: (await service.triangles[kind].readHeader(n, signal)).outline,
    }),
    storedAt: async ({ kind, n }, _, { service, signal }) =>
      (await service.triangles[kind].readHeader(n, signal)).storedAt.toISOString(),
  },
};
