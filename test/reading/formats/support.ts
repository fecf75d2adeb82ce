import writeXlsxFile from 'write-excel-file/node';
import { openInput } from '../../../src/reading/formats/index.js';
import type { Grid, ReadOptions } from '../../../src/reading/types.js';

export async function open(content, options: ReadOptions = {}): Promise<Grid> {
  return (await openInput({ name: 'input', content }, options)) as Grid;
}

/** The cells, as "a|b / c|d". */
export async function shown(content, options: ReadOptions = {}): Promise<string> {
  return (await open(content, options)).rows.map(({ cells }) => cells.join('|')).join(' / ');
}

export function refusal(message: RegExp, code = 'BAD_USER_INPUT') {
  return { code, message: { asymmetricMatch: (text: string) => message.test(text) } };
}

export function workbook(sheets: Record<string, unknown[][]>): Promise<Uint8Array> {
  const all = Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }));
  return writeXlsxFile(all as never).toBuffer();
}
