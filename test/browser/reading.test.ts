import { expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import {
  button,
  expectAccessible,
  isFirefox,
  open,
  openReadingOptions,
  shows,
} from '../support/browser.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const give = (page, content, name = 'a.csv') =>
  page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
const asRead = (page) => shows(page.locator('.as-read ul'));
const control = (page, name) =>
  page
    .locator('.options')
    .getByRole(
      /Columns|Sheet|Weights$|Part|Means|Encoding|Line/.test(name) ? 'textbox' : 'combobox',
      { name },
    );

const TABLE = 'Wine,A,B,C\nx,1,2,3\ny,2,3,1\nz,3,1,2';
const WEEKS = [1, 2].flatMap((week) =>
  ['P', 'Q'].flatMap((voter) => [1, 2, 3].map((rank) => [week, voter, `t${week}${rank}`, rank])),
);
const workbook = await writeExcelFile(
  ['One', 'Two'].map((sheet) => ({
    sheet,
    data: [
      ['Wine', sheet, 'B'],
      ['x', 1, 2],
      ['y', 2, 1],
      ['z', 3, 3],
    ],
  })),
).toBuffer();

it.each([
  [{ Layout: 'Ranks, judges in rows' }, TABLE, 'Judges (3): x, y, z'],
  [{ Header: 'On a given line', Line: '2' }, `Cellar,N,M,O\n${TABLE}`, 'header on line 2'],
  [{ Columns: 'A, C' }, TABLE, 'Judges (2): A, C'],
  [{ Separator: 'None' }, 'a, b\nb, a\nc, d', 'Items (3): "a, b", "b, a", "c, d"'],
  [
    { 'Decimal mark': 'Comma' },
    'Wine;A;B\nx;1,500;1\ny;1,500;2\nz;3;3',
    'The comma is the decimal mark',
  ],
  [{ Weights: '1, 2, 4' }, TABLE, 'with a total weight of 7'],
  [{ Part: '2' }, ['Week,Voter,Team,Rank', ...WEEKS].join('\n'), 'Items (3): t21, t22, t23'],
  [
    { 'Means missing': 'DNF', 'Missing items': 'Tied last' },
    'Wine,A,B\nx,1,2\ny,2,1\nz,3,DNF',
    '1 rank is missing',
  ],
  [
    { 'Repeated items': 'Keep the first' },
    'Judge,1st,2nd,3rd\nP,a,b,a\nQ,b,a,\nR,a,b,',
    'Items (2): a, b',
  ],
  [
    { Encoding: 'windows-1250' },
    Buffer.from('Wine,A,B\n\xa3\xf3d\x9f,1,2\ny,2,1\nz,3,3', 'latin1'),
    'Łódź',
  ],
  [{ Sheet: 'Two' }, workbook, 'Judges (2): Two, B'],
])('reads with %j', async (settings, content, words) => {
  const page = await open(server, '#/rankings');
  await openReadingOptions(page);
  for (const [name, value] of Object.entries(settings)) {
    const own = control(page, name);
    if (await own.evaluate(({ tagName }) => tagName === 'SELECT'))
      await own.selectOption({ label: value });
    else await own.pressSequentially(value);
  }
  await give(page, content);
  await shows(page.locator('main')).toContain(words);
  expect(await page.locator('.as-read').count()).toBe(1);
});

it('opens the options for a refusal that has no choice, and drops them with their file', async () => {
  const page = await open(server, '#/rankings');
  await give(page, workbook, 'two.xlsx');
  await page.locator('.ask').getByRole('button', { name: /^Two/ }).click();
  await asRead(page).toMatch(/From: two.xlsx.*Two, B/);
  expect(await control(page, 'Sheet').count()).toBe(0);
  await shows(page.locator('form summary').first()).toContain('set: Sheet');

  await give(page, 'Tea,P,Q\nx,1,2\ny,2,1\nz,3,3');
  await asRead(page).toContain('Judges (2): P, Q');
  expect(page.url()).not.toContain('sheet');
  await give(page, 'Tea,P,Q\nx,1,2\nx,2,1\nz,3,3');
  await page.getByRole('alert').waitFor();
  await give(page, '"Tea,P,Q');
  await control(page, 'Separator').waitFor();
  await expectAccessible(page);
});

it.each([
  ['Example of five', '.finding'],
  ['Example of five', '.ordering tr[aria-rowindex="2"]'],
  ['Example of two', '.results'],
])('shows of the %s its %s on the first screen', async (example, finding) => {
  const page = await open(server, '#/rankings', { viewport: { width: 1280, height: 800 } });
  await button(page, example).click();
  const { y, height } = await page.locator(finding).boundingBox();
  expect(y + height + (await page.evaluate('scrollY'))).toBeLessThan(800);
});

// Firefox's driver cannot emulate the medium print.
it.skipIf(isFirefox)('prints the results with every row, and no control', async () => {
  const page = await open(server, '#/rankings');
  await give(
    page,
    [
      'Item,A,B,C',
      ...Array.from({ length: 90 }, (_, i) => [`item ${i}`, i + 1, i + 1, i + 1]),
    ].join('\n'),
  );
  await page.locator('.ordering tbody tr').first().waitFor();
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(
    await page.locator('button, input, select, textarea, nav').filter({ visible: true }).count(),
  ).toBe(0);
  expect(await page.locator('.ordering tbody tr').count()).toBe(90);
  expect(
    await page
      .locator('.ordering .windowed')
      .evaluate((box) => box.scrollHeight - box.clientHeight),
  ).toBe(0);
  expect(await page.locator('.finding').isVisible()).toBe(true);
});

it('prints every row and every column of a long and wide table', async () => {
  const page = await open(server, '#/rankings');
  const judges = Array.from({ length: 35 }, (_, j) => `J${j}`);
  const rows = Array.from({ length: 230 }, (_, i) => [
    `item ${i}`,
    ...judges.map((_, j) => String(((i + j) % 230) + 1)),
  ]);
  const table = [['Item', ...judges], ...rows];
  await give(page, table.join('\n'));
  await page.locator('.ordering tbody tr').first().waitFor();
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await page.locator('.ordering tbody tr').count()).toBe(230);
  const parts = await page
    .locator('.ranks table')
    .evaluateAll((tables) =>
      tables.map((own) => [...own.rows].map((row) => [...row.cells].map((c) => c.textContent))),
    );
  expect(Math.max(...parts.map(([headings]) => headings.length))).toBe(7);
  const joined = parts[0].map(([name], i) => [name, ...parts.flatMap((part) => part[i].slice(1))]);
  expect(joined).toEqual(table);
});

it.each([
  [15_000, 'large'],
  [40, 'small'],
])('offers all 20 questions of a survey of %i, a %s one', async (respondents) => {
  const questions = Array.from({ length: 20 }, (_, q) => `Topic ${String.fromCharCode(65 + q)}`);
  const items = ['Tea', 'Coffee', 'Juice', 'Water'];
  const header = questions.flatMap((question) => items.map((item) => `${question} [${item}]`));
  const lines = Array.from({ length: respondents }, (_, r) => [
    `Person ${r}`,
    ...questions.flatMap((_, q) => items.map((_, i) => ((i + ((r * (q + 1)) % 7)) % 4) + 1)),
  ]);
  const page = await open(server, '#/rankings');
  await give(page, [['Respondent', ...header], ...lines].join('\n'));
  await shows(page.getByRole('alert')).toMatch(/There are 20 separate sets.*the field “Part”/);
  const offered = await page.locator('.ask button').allTextContents();
  expect(offered.map((text) => text.slice(0, 7))).toEqual(questions);
  expect(await page.getByText('This leads to another question').count()).toBe(0);
  await page.locator('.ask button').last().click();
  await asRead(page).toContain('This is the part "Topic T", of 20.');
});
