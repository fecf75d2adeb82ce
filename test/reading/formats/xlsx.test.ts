import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { open, refusal, shown, workbook } from './support.js';

const TABLE = [
  ['x', 1],
  ['y', 2.5],
];

async function withRows(xml: string): Promise<Uint8Array> {
  const parts = unzipSync(await workbook({ Data: TABLE }));
  const path = 'xl/worksheets/sheet1.xml';
  const sheet = strFromU8(parts[path]).replace(/(?<=<sheetData>).*(?=<\/sheetData>)/s, xml);
  return zipSync({ ...parts, [path]: strToU8(sheet) });
}

describe('xlsx', () => {
  it('keeps numbers, and writes out dates and booleans', async () => {
    const bytes = await workbook({
      Data: [[' x ', 1.25, true, { value: new Date('2024-03-01'), format: 'yyyy-mm-dd' }]],
    });
    expect((await open(bytes)).rows).toEqual([
      { line: 1, cells: ['x', 1.25, 'TRUE', '2024-03-01'] },
    ]);
  });

  it.each(['1', 'true'])('counts days from 1904 if date1904 is %s', async (value) => {
    const date = { value: new Date('2024-03-01'), format: 'yyyy-mm-dd' };
    const parts = unzipSync(await workbook({ Data: [[date]] }));
    const book = strFromU8(parts['xl/workbook.xml']).replace(
      '<sheets>',
      `<workbookPr date1904="${value}"/><sheets>`,
    );
    expect(await shown(zipSync({ ...parts, 'xl/workbook.xml': strToU8(book) }))).toBe('2028-03-02');
  });

  it('takes the value of a formula, and passes no fault off as a blank', async () => {
    const cells =
      '<c r="A1"><f>1+1</f><v>2</v></c><c r="B1" t="e"><v>#DIV/0!</v></c><c r="C1"><f>A1</f><v/></c>';
    expect(await shown(await withRows(`<row r="1">${cells}</row>`))).toBe(
      '2|#DIV/0!|#UNCALCULATED!',
    );
  });

  it('reports a sheet of notes, and asks which of two tables to read', async () => {
    const noted = await open(await workbook({ Notes: [['About'], ['us']], Data: TABLE }));
    expect(noted.format.description).toContain('"Data"');
    expect(noted.skipped).toMatchObject([{ where: 'sheet "Notes"' }]);
    const two = await workbook({ One: TABLE, Two: TABLE.toReversed() });
    await expect(open(two)).rejects.toMatchObject(refusal(/"One", "Two".*--sheet/));
    for (const sheet of ['two', '2']) expect(await shown(two, { sheet })).toBe('y|2.5 / x|1');
    await expect(open(two, { sheet: '3' })).rejects.toMatchObject(refusal(/from 1 to 2/));
  });

  it('measures what it unzips, whatever size is declared', async () => {
    const bytes = zipSync({ 'xl/workbook.xml': new Uint8Array(3 << 20) });
    const view = new DataView(bytes.buffer);
    view.setUint32(22, 10, true);
    view.setUint32(view.getUint32(bytes.length - 6, true) + 24, 10, true);
    const limit = refusal(/unzipped.*1 MB/, 'LIMIT_EXCEEDED');
    await expect(open(bytes, { fileMegabytes: 1 })).rejects.toMatchObject(limit);
  });

  it('refuses a value in the far corner, but not a style there', async () => {
    const far = await withRows('<row r="99999"><c r="XFD99999"><v>1</v></c></row>');
    await expect(open(far)).rejects.toMatchObject(refusal(/cells/, 'LIMIT_EXCEEDED'));
    const styled =
      '<row r="1"><c r="A1"><v>1</v></c></row><row r="99999"><c r="XFD99999" s="0"/></row>';
    expect(await shown(await withRows(styled))).toBe('1');
  });

  it('names other zips, and damage', async () => {
    const ods = zipSync({ 'content.xml': strToU8('<a/>') });
    await expect(open(ods)).rejects.toMatchObject(refusal(/ods/));
    const cut = (await workbook({ Data: TABLE })).subarray(0, 100);
    await expect(open(cut)).rejects.toMatchObject(refusal(/damaged/));
  });
});
