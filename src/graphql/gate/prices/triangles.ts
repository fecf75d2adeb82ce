import { MAX_ROW } from '../../../combinatorics/counting/rows.js';
import { range } from '../../../combinatorics/integers.js';
import { kinds } from '../../../combinatorics/weighting.js';
import { decimalSeconds } from '../../../compute/decimals.js';
import { rowEntryBits } from '../../../compute/rows.js';
import { findClosedForm } from '../../../compute/entries.js';
import type * as G from '../../generated/resolvers.js';
import { requirePageSize } from '../../paging.js';
import { columnsOf, firstRowAfter } from '../../resolvers/triangles.js';
import { countBytes, digits, list, priced, storing, weighed, type Prices } from './price.js';

export const trianglePrices: Prices = {
  Query: {
    triangle: priced<G.QueryTriangleArgs>((_, { kind }) => ({ shape: { kind } })),
    triangles: () => ({ each: kinds.map((kind) => ({ kind })) }),
  },
  RowConnection: { nodes: list },
  Triangle: {
    rows: priced<G.TriangleRowsArgs>(
      async ({ kind, lastRow = -1 }, { first, after }, { triangles, limits }) => {
        requirePageSize(limits, first);
        const start = firstRowAfter(kind, after);
        const end = Math.max(lastRow, await triangles[kind].lastRow()) + 1;
        const rows = range(start, Math.min(start + first, end));
        // A row's bytes grow as n³, so this row is of the mean size.
        const n = Math.ceil(Math.cbrt(rows.reduce((sum, row) => sum + row ** 3 / rows.length, 0)));
        return { shape: { n, size: rows.length } };
      },
    ),
    row: priced<G.TriangleRowArgs>(({ kind }, { n }, service) => ({
      work: storing(kind, n, service),
      items: Number(n >= 0 && n <= MAX_ROW),
      shape: { n },
    })),
    closedForm: priced<G.TriangleClosedFormArgs>(({ kind }, { k }, service) => ({
      work: findClosedForm(service, kind, k),
      shape: { n: 2 * k, area: k },
    })),
  },
  ClosedForm: {
    coefficients: (shape) => ({ bytes: shape.area * countBytes(shape) }),
    latex: (shape) => ({ bytes: shape.area * (countBytes(shape) + 20) }),
  },
  Row: {
    values: priced<G.RowValuesArgs>(({ kind, n }, args) => {
      const [from, to] = columnsOf(n, args);
      const bits = rowEntryBits(kind, n);
      return {
        work: { seconds: 1e-3 + decimalSeconds(to - from, bits) },
        bytes: (to - from) * digits(bits),
      };
    }),
    sum: weighed,
    outline: () => ({ work: { seconds: 1e-3 }, bytes: 3200 }),
    storedAt: () => ({ work: { seconds: 1e-3 } }),
  },
};
