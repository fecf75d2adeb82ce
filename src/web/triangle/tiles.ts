// The table's numbers, loaded a tile at a time as they come into view.
import { useEffect, useState } from 'react';
import type { RequestOptions, TriangleKind } from '../../client/index.js';
import { api } from '../api.js';
import { throughRestarts } from '../connection.js';
import { lastColumn } from './entries.js';

const SIDE = 12;
const KEPT_TILES = 200;
/** Tiles that only flash past in a fast scroll are not asked for. */
const SETTLE_MILLISECONDS = 40;

interface Tile {
  readonly key: string;
  readonly rows: number[];
  readonly k: number;
}
type Digits = Record<string, string[] | undefined>;

const startOf = (index: number): number => index - (index % SIDE);

/** A tile ends at the table's last row, so it has another key once the table has grown. */
function tileAt(n: number, k: number, lastRow: number): Tile {
  const [from, to] = [startOf(n), Math.min(startOf(n) + SIDE - 1, lastRow)];
  const rows = Array.from({ length: to - from + 1 }, (_, i) => from + i);
  return { key: `${from} ${to} ${startOf(k)}`, rows, k: startOf(k) };
}

async function load(kind: TriangleKind, tile: Tile, options: RequestOptions): Promise<Digits> {
  const lines = tile.rows.map(
    (n) => `row${n}: line(n: ${n}, k: ${tile.k}, rowStep: 0, columnStep: 1, terms: ${SIDE})`,
  );
  const query = `query Tile($kind: TriangleKind!) { triangle(kind: $kind) { ${lines.join(' ')} } }`;
  return (await api().request<{ triangle: Digits }>(query, { kind }, options)).triangle;
}

export function useTiles(
  kind: TriangleKind,
  lastRow: number,
  inView: { rows: number[]; columns: number[] },
): { digitsAt: (n: number, k: number) => string | undefined; error?: Error } {
  const [tiles, setTiles] = useState(new Map<string, Digits>());
  const [error, setError] = useState<Error>();
  const keyOf = (tile: Tile): string => `${kind} ${tile.key}`;
  const wanted = new Map(
    [...new Set(inView.rows.map(startOf))]
      .flatMap((n) => [...new Set(inView.columns.map(startOf))].map((k) => tileAt(n, k, lastRow)))
      .filter(({ rows, k }) => rows.some((n) => k <= lastColumn(n)))
      .map((tile) => [keyOf(tile), tile]),
  );
  const missing = [...wanted].filter(([key]) => !tiles.has(key));

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function loadMissing(): Promise<void> {
      const loaded = await Promise.all(
        missing.map(async ([key, tile]) => [key, await load(kind, tile, { signal })] as const),
      );
      setError(undefined);
      if (loaded.length === 0) return;
      setTiles((old) => new Map([...old, ...loaded].slice(-KEPT_TILES)));
    }
    const timer = setTimeout(
      () =>
        void throughRestarts(loadMissing, signal).catch(
          (failure: Error) => signal.aborted || setError(failure),
        ),
      SETTLE_MILLISECONDS,
    );
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [missing.map(([key]) => key).join()]);

  return {
    digitsAt: (n, k) => tiles.get(keyOf(tileAt(n, k, lastRow)))?.[`row${n}`]?.[k % SIDE],
    error,
  };
}
