// Loads the table's numbers as they come into view. The triangle is cut into square tiles, and each
// tile is one request.
import { useEffect, useState } from 'react';
import type { RequestOptions, TriangleKind } from '../../client/index.js';
import { api } from '../api.js';
import { retryAcrossRestarts } from '../connection.js';
import { lastColumn } from './entries.js';

/** A tile's rows and columns. That is about what the table shows, so a few tiles cover the view. */
const TILE_SIDE = 12;

/** Past this many tiles the oldest are dropped, which bounds the memory of a long scroll. */
const MAX_CACHED_TILES = 200;

/** Tiles that are in view for a shorter time than this, as in a fast scroll, are not asked for. */
const SETTLE_MILLISECONDS = 40;

interface Tile {
  readonly kind: TriangleKind;
  readonly firstRow: number;
  /**
   * Cut off at the table's last row. It is part of the cache's key, so a tile that was cut off is
   * fetched again when the table grows.
   */
  readonly lastRow: number;
  readonly firstColumn: number;
}

/** A tile's entries in decimal digits, with a list for each row under the key `row${n}`. */
type TileDigits = Record<string, string[] | undefined>;

/** The rows and the columns that are in view. */
interface InView {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** The first row or column of the tile that holds the given one. */
function tileStart(index: number): number {
  return index - (index % TILE_SIDE);
}

function tileAt(kind: TriangleKind, n: number, k: number, lastTableRow: number): Tile {
  const firstRow = tileStart(n);
  const lastRow = Math.min(firstRow + TILE_SIDE - 1, lastTableRow);
  return { kind, firstRow, lastRow, firstColumn: tileStart(k) };
}

function tileKey({ kind, firstRow, lastRow, firstColumn }: Tile): string {
  return `${kind} ${firstRow} ${lastRow} ${firstColumn}`;
}

/** The tiles that are in view and hold at least one entry of the triangle. */
function tilesInView(kind: TriangleKind, lastTableRow: number, inView: InView): Tile[] {
  const tiles: Tile[] = [];
  for (const n of new Set(inView.rows.map(tileStart))) {
    for (const k of new Set(inView.columns.map(tileStart))) {
      const tile = tileAt(kind, n, k, lastTableRow);
      const hasRows = tile.firstRow <= tile.lastRow;
      if (hasRows && tile.firstColumn <= lastColumn(tile.lastRow)) tiles.push(tile);
    }
  }
  return tiles;
}

/** Asks for each row of a tile as a horizontal line, which works for unstored rows too. */
async function fetchTile(tile: Tile, options: RequestOptions): Promise<TileDigits> {
  const fields: string[] = [];
  for (let n = tile.firstRow; n <= tile.lastRow; n++) {
    const args = `n: ${n}, k: ${tile.firstColumn}, rowStep: 0, columnStep: 1, terms: ${TILE_SIDE}`;
    fields.push(`row${n}: line(${args})`);
  }
  const query = `query Tile($kind: TriangleKind!) { triangle(kind: $kind) { ${fields.join(' ')} } }`;
  const data = await api().request<{ triangle: TileDigits }>(query, { kind: tile.kind }, options);
  return data.triangle;
}

interface LoadedEntries {
  /** The digits of entry (n, k), or undefined while its tile is on its way. */
  readonly digitsAt: (n: number, k: number) => string | undefined;
  readonly error?: Error;
}

/** Loads the entries in view of a table that ends at `lastRow`. */
export function useTiles(kind: TriangleKind, lastRow: number, inView: InView): LoadedEntries {
  const [cache, setCache] = useState(new Map<string, TileDigits>());
  const [error, setError] = useState<Error>();
  const missing = tilesInView(kind, lastRow, inView).filter((tile) => !cache.has(tileKey(tile)));

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;

    async function loadMissing(): Promise<void> {
      const loaded = await Promise.all(missing.map((tile) => fetchTile(tile, { signal })));
      setError(undefined);
      if (loaded.length === 0) return;
      const added = missing.map((tile, index) => [tileKey(tile), loaded[index]] as const);
      setCache((cached) => new Map([...cached, ...added].slice(-MAX_CACHED_TILES)));
    }

    const timer = setTimeout(() => {
      retryAcrossRestarts(loadMissing, signal).catch((failure: Error) => {
        if (!signal.aborted) setError(failure);
      });
    }, SETTLE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [missing.map(tileKey).join()]);

  function digitsAt(n: number, k: number): string | undefined {
    const digits = cache.get(tileKey(tileAt(kind, n, k, lastRow)));
    return digits?.[`row${n}`]?.[k % TILE_SIDE];
  }
  return { digitsAt, error };
}
