// Pasted text, split into cells.
import Papa from 'papaparse';

export interface Cell {
  readonly text: string;
  /** Counted from 1 in its box, blank lines included. */
  readonly line: number;
}

const NUMBER = /^[-+−]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;

export function isNumber({ text }: Cell): boolean {
  return NUMBER.test(text);
}

/** The first of tab, semicolon and comma that stands outside quotes. */
function delimiterOf(text: string): string | undefined {
  const unquoted = text.replace(/"[^"]*"/g, '');
  return ['\t', ';', ','].find((delimiter) => unquoted.includes(delimiter));
}

/** The rows that hold anything. With no other delimiter, spaces split cells if `atSpaces` is set. */
export function rowsOf(pasted: string, atSpaces: boolean): Cell[][] {
  const text = pasted
    .normalize()
    .replace(/\r\n?/g, '\n')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[^\S\t\n]/g, ' ');
  const delimiter = delimiterOf(text) ?? (atSpaces ? ' ' : '\t');
  const { data, errors } = Papa.parse<string[]>(text.replace(/([\t;,]|^) +"/gm, '$1"'), {
    delimiter,
    newline: '\n',
  });
  if (errors.length > 0)
    throw new Error(`Line ${(errors[0].row ?? 0) + 1} has a quotation mark without its partner.`);
  return data
    .map((row, index) => {
      const cells = row.map((cell) => ({ text: cell.trim(), line: index + 1 }));
      return delimiter === ' ' ? cells.filter((cell) => cell.text) : cells;
    })
    .filter((cells) => cells.some((cell) => cell.text));
}

/** Drops the columns that are empty in every row, and fills short rows with empty cells. */
export function columnsOf(rows: Cell[][]): Cell[][] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return Array.from({ length: width }, (_, i) =>
    rows.map((row) => row.at(i) ?? { text: '', line: row[0].line }),
  ).filter((column) => column.some((cell) => cell.text));
}

/** Reads a decimal comma too, unless it could as well separate thousands. */
export function numbersOf(cells: Cell[]): number[] {
  const withComma = cells.filter(({ text }) => text.includes(','));
  const unclear = withComma.filter(({ text }) => /^[-+−]?[1-9]\d{0,2},\d{3}$/.test(text));
  if (withComma.length > 0 && unclear.length === withComma.length) {
    const { text, line } = unclear[0];
    throw new Error(
      `“${text}” on line ${line} could be ${text.replace(',', '')} or ${text.replace(',', '.')}. Write it one of those ways.`,
    );
  }
  const withPoint = cells.find(({ text }) => text.includes('.'));
  if (withComma.length > 0 && withPoint) {
    throw new Error(
      `“${withComma[0].text}” on line ${withComma[0].line} has a comma and “${withPoint.text}” on line ${withPoint.line} a point, so one may separate thousands. Use one decimal mark, and no other.`,
    );
  }
  return cells.map(({ text }) => Number(text.replace(',', '.').replace('−', '-')));
}
