// The stored rows of a triangle as a file: an OEIS b-file, or CSV.
import { range } from '../combinatorics/integers.js';
import { sum } from '../combinatorics/numbers.js';
import { rowLength, type Kind } from '../combinatorics/weighting.js';
import { requireInteger, requireOneOf } from '../errors.js';
import { CHUNK_ENTRIES } from '../store/encoding.js';
import type { Service } from './service.js';
import type { Triangle } from './triangle.js';

export interface Entry {
  /** The entry's position when the triangle is read row by row, counted from 0. */
  readonly index: number;
  readonly n: number;
  readonly column: number;
  /** In decimal. */
  readonly value: string;
}

/** How a file is written: its first line, if it has one, and then a line for each entry. */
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
  'b-derangements.txt': { kind: 'DERANGEMENTS', format: bFile },
  'derangements.csv': { kind: 'DERANGEMENTS', format: csv('d') },
  'b-involutions.txt': { kind: 'INVOLUTIONS', format: bFile },
  'involutions.csv': { kind: 'INVOLUTIONS', format: csv('d') },
  'b-cyclic.txt': { kind: 'CYCLIC', format: bFile },
  'cyclic.csv': { kind: 'CYCLIC', format: csv('d') },
  'b-avoiding-321.txt': { kind: 'AVOIDING_321', format: bFile },
  'avoiding-321.csv': { kind: 'AVOIDING_321', format: csv('d') },
} satisfies Record<string, { kind: Kind; format: Format }>;

export const exportNames = Object.keys(files) as (keyof typeof files)[];

/**
 * A long row has over 100 MB of digits, so rows are read and converted this many entries at a time.
 */
const PIECE_ENTRIES = 8 * CHUNK_ENTRIES;

interface ExportOptions {
  /** The first row to give. The default is 0. */
  readonly fromRow?: number;
  /** The last row to give. If it is left out, that is the last stored row. */
  readonly toRow?: number;
  readonly signal: AbortSignal;
  /** Replaces the format that the file's name implies. */
  readonly format?: Format;
  /** Is shown each piece's entries, with the `index` of the first, before the piece is given. */
  readonly onTerms?: (terms: readonly string[], firstIndex: number) => void;
}

/**
 * A file's text: first its header, and then pieces that are read on demand. All arguments and
 * limits are checked before the promise resolves, so that a refusal never looks like a truncated
 * file.
 */
export async function openExport(
  service: Service,
  name: string,
  { fromRow = 0, toRow, signal, format, onTerms }: ExportOptions,
): Promise<AsyncIterable<string>> {
  requireOneOf('file', name, exportNames);
  const file = files[name];
  const triangle = service.triangles[file.kind];
  if (toRow !== undefined) requireInteger('toRow', toRow, 0);
  requireInteger('fromRow', fromRow, 0, toRow);
  const lastStoredRow = await triangle.lastRow();
  if (toRow !== undefined) await triangle.ensure(toRow, signal, 'toRow');
  const rows = range(fromRow, Math.max(fromRow, (toRow ?? lastStoredRow) + 1));
  return textOfRows(triangle, rows, format ?? file.format, { signal, onTerms });
}

/** The entries of a stored row in decimal, a piece at a time, each with its first column. */
export async function* piecesOfRow(
  triangle: Triangle,
  n: number,
  signal: AbortSignal,
): AsyncGenerator<{ from: number; values: string[] }> {
  for (let from = 0; from < rowLength(n); from += PIECE_ENTRIES) {
    const to = Math.min(rowLength(n), from + PIECE_ENTRIES);
    yield { from, values: await triangle.stored.readDecimals(n, from, to, signal) };
  }
}

async function* textOfRows(
  triangle: Triangle,
  rows: readonly number[],
  { header, line }: Format,
  { signal, onTerms }: Pick<ExportOptions, 'signal' | 'onTerms'>,
): AsyncGenerator<string> {
  yield header;
  for (const n of rows) {
    const entriesBefore = sum(range(0, n).map(rowLength));
    for await (const { from, values } of piecesOfRow(triangle, n, signal)) {
      onTerms?.(values, entriesBefore + from);
      const lines = values.map((value, offset) => {
        const column = from + offset;
        return line({ index: entriesBefore + column, n, column, value });
      });
      yield lines.join('');
    }
  }
}
