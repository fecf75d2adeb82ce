import type { Grid, Input, ReadOptions, ReadRankings } from '../types.js';

export async function openInput(input: Input, options: ReadOptions): Promise<Grid | ReadRankings> {
  const { parse } = (await import('papaparse')).default;
  const { content } = input;
  const text = typeof content === 'string' ? content : new TextDecoder().decode(content);
  const delimiter = ['\t', ';', ','].find((mark) => text.includes(mark)) ?? '\t';
  const { data } = parse<string[]>(text.replace(/\r?\n$/, ''), { delimiter });
  const rows = data.map((cells, at) => ({ line: at + 1, cells: cells.map((c) => c.trim()) }));
  return { format: 'delimited text', rows, skipped: [], implied: { decimal: options.decimal } };
}
