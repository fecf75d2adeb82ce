import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { openInput, sheetNames } from '../../../src/reading/formats/index.js';
import { read } from '../read.js';
import { open, refusal, shown, workbook } from './support.js';

const sample = (name: string) =>
  fs.readFileSync(new URL(`../workbooks/${name}.xlsx`, import.meta.url));

function edited(bytes: Uint8Array, path: string, edit: (xml: string) => string): Uint8Array {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
}

const SHEET = 'xl/worksheets/sheet1.xml';
const tableOf = (name: string) => [
  [name, 1],
  ['y', 2],
];

describe('workbooks from other programs', () => {
  it.each([
    ['workbook2', 'Wine|Ann|Bob|Cy / Barolo|1|2|1'],
    ['cdata', 'Wine|Ann|Bob|Cy / Barolo|1|2|1'],
    ['backslash-names', 'Wine|Ann|Bob / a|'],
    ['backslash-target', 'Wine|Ann|Bob / a|'],
    ['dxf-with', 'Heron|2024-01-01|0.91'],
  ])('reads %s', async (name, cells) => {
    expect(await shown(sample(name))).toContain(cells);
  });

  it('takes CDATA as it stands, and passes over comments', async () => {
    const bytes = edited(sample('cdata'), SHEET, (xml) =>
      xml.replace('Barolo]]>', 'a</t> &amp; <!-- b]]><!-- </t> --> &amp; c'),
    );
    expect((await open(bytes)).rows[1].cells[0]).toBe('a</t> &amp; <!-- b & c');
  });

  it('finds a sheet with > in its name', async () => {
    const names = sheetNames({ name: 'input', content: sample('poi-gt') }, {});
    expect(names).toEqual(['Age > 40', 'Age <= 40']);
  });

  it('notices hidden rows in XML with a prefix', async () => {
    expect((await open(sample('hidden-prefixed'))).notes!.join()).toContain('hidden rows');
    expect((await open(sample('cdata'))).notes).toEqual([]);
  });

  it('does not take another Office file for a workbook', async () => {
    const document = edited(sample('workbook2'), 'xl/workbook2.xml', () => '<document/>');
    await expect(open(document)).rejects.toMatchObject(refusal(/without an xlsx workbook/));
  });
});

describe('formulas', () => {
  it.each(['xw-ranks', 'r-formula'])(
    'are no data in %s, where none was calculated',
    async (name) => {
      const { rows, notes } = await open(sample(name));
      const lastColumn = rows.slice(1).map(({ cells }) => cells.at(-1));
      expect(new Set(lastColumn)).toEqual(new Set(['#UNCALCULATED!']));
      expect(notes!.join()).toMatch(/Line 2 .* never calculated.*save it once/);
      await expect(read(sample(name))).rejects.toThrow(/line 2.*never calculated.*save it once/);
    },
  );

  it.each([
    ['the workbook has been saved', 'xl/workbook.xml', ' fullCalcOnLoad="1"', ''],
    [
      'another formula has a value',
      SHEET,
      '<v>0</v></c></row></sheetData>',
      '<v>8</v></c></row></sheetData>',
    ],
  ])('may be 0 if %s', async (_, path, before, after) => {
    const bytes = edited(sample('xw-ranks'), path, (xml) => xml.replace(before, after));
    const { rows, notes } = await open(bytes);
    expect(rows[1].cells.at(-1)).toBe(0);
    expect(notes).toEqual([]);
  });

  it('may give an empty text', async () => {
    const bytes = edited(sample('r-formula'), SHEET, (xml) =>
      xml.replaceAll('</f>', '</f><v></v>'),
    );
    expect((await open(bytes)).rows[1].cells).toEqual(['Barolo', 1, 2, 1]);
  });
});

describe('all sheets', () => {
  async function sixSheets(): Promise<Uint8Array> {
    const sheets = {
      'a b': tableOf('p'),
      ab: tableOf('q'),
      Empty: [],
      Old: tableOf('r'),
      N: [['s'], ['t']],
      Info: [['Tasted blind']],
    };
    return edited(await workbook(sheets), 'xl/workbook.xml', (xml) =>
      xml.replace('name="Old"', 'name="Old" state="hidden"').replace('name="N"', 'name="2"'),
    );
  }

  it('are listed if they are visible and may hold a list, and each is reached by its name', async () => {
    const bytes = await sixSheets();
    for (const content of [bytes, gzipSync(bytes)]) {
      const names = sheetNames({ name: 'input', content }, {})!;
      expect(names).toEqual(['a b', 'ab', '2']);
      const grids = await Promise.all(
        names.map((sheet) => open(content, { sheet, allSheets: true })),
      );
      expect(grids.map(({ rows }) => rows[0].cells[0])).toEqual(['p', 'q', 's']);
      expect(grids.flatMap(({ skipped }) => skipped)).toEqual([
        { where: 'sheet "Old"', what: 'a hidden sheet' },
        { where: 'sheet "Info"', what: 'another sheet' },
      ]);
    }
  });

  it.each(['a,b', Buffer.from('a,b'), gzipSync('a,b')])('are not listed for text %#', (content) => {
    expect(sheetNames({ name: 'input', content }, {})).toBeUndefined();
  });

  it('are the last choice in the question about sheets', async () => {
    const input = { name: 'input', content: await sixSheets() };
    const changes = [{ sheet: 'a b' }, { sheet: 'ab' }, { allSheets: true }];
    expect(() => openInput(input, {})).toThrow(expect.objectContaining({ changes }));
  });

  it('are read anew when the bytes or the limit change', async () => {
    const stored = async (name: string) =>
      zipSync(unzipSync(await workbook({ Data: tableOf(name) })), { level: 0 });
    const content = await stored('p');
    expect(await shown(content)).toBe('p|1 / y|2');
    content.set(await stored('q'));
    expect(await shown(content)).toBe('q|1 / y|2');

    const padded = edited(content, SHEET, (xml) => xml + ' '.repeat(2 ** 21));
    expect(await shown(padded)).toBe('q|1 / y|2');
    await expect(open(padded, { fileMegabytes: 1 })).rejects.toMatchObject(
      refusal(/unzipped/, 'LIMIT_EXCEEDED'),
    );
  });
});
