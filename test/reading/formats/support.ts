import writeXlsxFile from 'write-excel-file/node';
import { openInput } from '../../../src/reading/formats/index.js';
import { worded } from '../../../src/reading/questions.js';
import type { ReadOptions } from '../../../src/reading/types.js';
import { flagsFor } from '../../../src/text/flags.js';
import { readRankings } from '../read.js';

/** What the format makes of an input. A refusal is the reader's, with the choices that it has tried. */
export async function open(content, options: ReadOptions = {}) {
  const input = { name: 'input', content };
  try {
    const { rows, notes, ...grid } = openInput(input, options);
    const all = Array.from({ length: rows.height }, (_, row) => rows.row(row));
    return { ...grid, rows: all, notes: notes?.map((note) => worded(note, flagsFor)) };
  } catch (error) {
    await readRankings([input], options);
    throw error;
  }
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
