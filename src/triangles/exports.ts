import { rowLength, type Kind } from '../combinatorics/weighting.js';
import { requireOneOf } from '../errors.js';
import { CHUNK_ENTRIES } from '../store/encoding.js';
import type { Service } from './service.js';
import type { Triangle } from './triangle.js';

export interface Entry {
  /** The position in the triangle read by rows, from 0. */
  readonly index: number;
  readonly n: number;
  readonly column: number;
  readonly value: string;
}

export interface Format {
  readonly header: string;
  readonly line: (entry: Entry) => string;
}

const bFile: Format = { header: '', line: ({ index, value }) => `${index} ${value}\n` };

function csv(columnName: string): Format {
  return {
    header: `n,${columnName},count\n`,
    line: ({ n, column, value }) => `${n},${column},${value}\n`,
  };
}

const files = {
  'b062869.txt': { kind: 'DISPLACEMENT', format: bFile },
  'b129181.txt': { kind: 'MOTZKIN_AREA', format: bFile },
  'displacement.csv': { kind: 'DISPLACEMENT', format: csv('d') },
  'motzkin-area.csv': { kind: 'MOTZKIN_AREA', format: csv('area') },
} satisfies Record<string, { kind: Kind; format: Format }>;

export const exportNames = Object.keys(files) as (keyof typeof files)[];

const PIECE_ENTRIES = 8 * CHUNK_ENTRIES;

/**
 * A file's text, in pieces that are read as they are asked for. Whatever can be refused is refused
 * before this resolves, so that no error is mistaken for a short file.
 */
export async function openExport(
  service: Service,
  name: string,
  { toRow, signal, format }: { toRow?: number; signal: AbortSignal; format?: Format },
): Promise<AsyncIterable<string>> {
  requireOneOf('file', name, exportNames);
  const triangle = service.triangles[files[name].kind];
  if (toRow !== undefined) await triangle.ensure(toRow, signal, 'toRow');
  return pieces(
    triangle,
    toRow ?? (await triangle.lastRow()),
    format ?? files[name].format,
    signal,
  );
}

async function* pieces(
  triangle: Triangle,
  toRow: number,
  { header, line }: Format,
  signal: AbortSignal,
): AsyncGenerator<string> {
  yield header;
  for (let n = 0, index = 0; n <= toRow; n++) {
    for (let from = 0; from < rowLength(n); from += PIECE_ENTRIES) {
      const values = await triangle.stored.readDecimals(
        n,
        from,
        Math.min(rowLength(n), from + PIECE_ENTRIES),
        signal,
      );
      yield values.map((value, i) => line({ index: index++, n, column: from + i, value })).join('');
    }
  }
}
