import { expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import {
  button,
  expectAccessible,
  open,
  openReadingOptions,
  paste,
  refuseOperations,
  shows,
} from '../support/browser.js';
import { expected } from '../support/expected.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const figure = (page, name) =>
  page.locator('.results > div').filter({ has: page.locator('dt', { hasText: name }) });
const showsFigure = (page, name, text) => shows(figure(page, name).locator('strong')).toBe(text);
const control = (page, name) => page.getByRole('combobox', { name });
const table = (page) =>
  page
    .locator('.ranks tr[aria-rowindex]')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
const choose = (page, name) => page.locator('.ask').getByRole('button', { name }).click();
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

async function drop(page, files, target = page.getByRole('group', { name: 'The first box' })) {
  const dataTransfer = await page.evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, content] of given) {
      const bytes = typeof content === 'string' ? content : new Uint8Array(content);
      transfer.items.add(new File([bytes], name));
    }
    return transfer;
  }, Object.entries(files));
  await target.dispatchEvent('drop', { dataTransfer });
}

it('tests typed lists, keeps them in the address, and copies the sentence', async () => {
  const page = await open(server, '#/rankings');
  const { x, y } = expected.footruleTests[1];
  await page
    .getByLabel('First list')
    .pressSequentially(`Wine,A,B\n${lines(x.length, (i) => `w${i},${x[i]},${y[i]}`)}`);
  await button(page, 'Analyse').click();
  await choose(page, /^lowest is best/);
  await page.reload();
  await showsFigure(page, 'Distance', '4');
  await shows(figure(page, 'p-value')).toBe('p-value, agreement0.007143 exact');
  await shows(page.locator('.drawing')).toContain('observed 4');
  await button(page, 'Copy the sentence').click();
  await button(page, 'Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /between A and B was 4 over \d+ items.*15\.71 expected.*p = 0\.007143, one-sided for agreement, exact/,
  );
  await expectAccessible(page);

  await control(page, 'Alternative').selectOption('Two-sided');
  expect(await page.locator('.results, .ranks').count()).toBe(0);
  await button(page, 'Analyse').click();
  await showsFigure(page, 'p-value', '0.01429');
});

// Of the 120 orders of five items, 1 has distance 0, 4 have 2, 12 have 4, and 36 have 12.
it('reads a dropped CSV file, turns one judge round, and keeps the file out of the address', async () => {
  const page = await open(server, '#/rankings');
  await page.getByLabel('First list').pressSequentially('mine');
  await drop(page, {
    'league.csv': 'Team;Rank;Points\n<img src=x>;1;90\nb;2;80\nc;3;70\nd;4;60\ne;5;50\n',
  });
  await choose(page, /^lowest is best/);
  await showsFigure(page, 'Distance', '12');
  await openReadingOptions(page);
  await page.getByRole('checkbox', { name: 'Points' }).check();
  await showsFigure(page, 'Distance', '0');
  await showsFigure(page, 'p-value', '0.008333');
  await showsFigure(page, 'Critical', '≤\u00a02');
  expect((await table(page)).slice(0, 2)).toEqual([
    ['Item', 'Rank', 'Points'],
    ['<img src=x>', '1', '1'],
  ]);
  expect(await page.locator('img').count()).toBe(0);
  expect(page.url()).not.toMatch(/Team|league/);
  await expectAccessible(page);

  await button(page, 'Example of two').click();
  await showsFigure(page, 'Items', '7');
  await button(page, 'Bring back my lists').click();
  await page.getByText('league.csv').waitFor();
  await button(page, 'Remove').click();
  expect(await page.getByLabel('First list').inputValue()).toBe('mine');
  await page.goBack();
  await showsFigure(page, 'Distance', '0');
  await page.reload();
  await shows(page.getByRole('alert')).toContain('cannot hold a file');
});

it('reads a workbook that is dropped beside the boxes', async () => {
  const page = await open(server, '#/rankings');
  const rows = [
    ['Wine', 'A', 'B'],
    ['x', 1, 2],
    ['y', 2, 1],
    ['z', 3, 3],
  ];
  const workbook = await writeExcelFile(rows).toBuffer();
  await drop(page, { 'wines.xlsx': [...workbook] }, page.getByRole('heading', { level: 1 }));
  await showsFigure(page, 'Distance', '2');
  expect(await table(page)).toEqual([
    ['Item', 'A', 'B'],
    ...rows.slice(1).map((row) => row.map(String)),
  ]);
});

it('takes two chosen files, and offers the rules for missing items', async () => {
  const page = await open(server, '#/rankings');
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Choose a file…').first().click();
  const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  await (await chooser).setFiles([file('a.txt', 'p\nq\nr\ns\nt\n'), file('b.txt', 'q\np\nr\n')]);
  await shows(page.getByRole('alert')).toContain('2 ranks are missing');
  expect(await page.locator('.ask').textContent()).not.toContain('--');
  await choose(page, /at the next rank/);
  await openReadingOptions(page);
  expect(await control(page, 'Missing items').inputValue()).toBe('NEXT_RANK');
  // 1 2 3 4 5 against 2 1 3 4 4, where mid-ranks would give 4.5 twice.
  await showsFigure(page, 'Distance', '3');
  expect((await table(page)).at(-1)).toEqual(['t', '5', '4']);
});

it.each([
  ['first=2+3+1+4&second=1+3+4+2&reading=SCORES&header=NO', '4', '6'],
  ['first=2+4+1+3&second=2+3+1+4&reading=SCORES', '4', '2'],
  ['first=2+4+1+3&second=2+3+1+4&reading=ORDERINGS', '4', '4'],
  ['first=2+4+1+3%0A2+3+1+4&reading=ORDERINGS&header=NO', '4', '4'],
  ['first=2025,2026%0A1,2%0A2,1%0A3,3&reading=SCORES&header=YES&alternative=TWO_SIDED', '3', '2'],
  ['first=1+2+3&second=1+3+2&reading=AUTO&header=AUTO&alternative=AGREEMENT', '3', '2'],
])('opens the older address %s', async (query, n, distance) => {
  const page = await open(server, `#/footrule?${query}`);
  await shows(page.locator('.results, [role=alert]')).toContain(`Items${n} `);
  await showsFigure(page, 'Distance', distance);
});

it('labels a simulated p-value, and keeps a long text out of the address', async () => {
  const page = await open(server, '#/rankings');
  const text = `Item,A,B\n${lines(400, (i) => `item ${i},${i % 40},${(i % 40) + (i % 3)}`)}`;
  await paste(page.getByLabel('First list'), text);
  await button(page, 'Analyse').click();
  await choose(page, /^lowest is best/);
  await shows(figure(page, 'p-value')).toMatch(
    /≈ \d\.\d\s×\s10⁻.* simulated, with .* error of [\d.]+%/,
  );
  expect(page.url().length).toBeLessThan(200);
  expect(await page.getByLabel('First list').inputValue()).toBe(text);
});

it('marks a distance that lies far outside the plot', async () => {
  const page = await open(server, '#/rankings');
  await drop(page, { 'same.csv': `Item,A,B\n${lines(700, (i) => `i${i},${i % 2},${i % 2}`)}` });
  await choose(page, /^lowest is best/);
  await shows(page.locator('.drawing')).toContain('← observed 0, off the scale');
});

it('shows a window on a long file that is too long to test, and refuses an oversized one', async () => {
  const page = await open(server, '#/rankings');
  const n = (await server.data('{ limits { objectLength } }')).limits.objectLength + 1;
  await drop(page, { 'long.csv': `Item,A,B\n${lines(n, (i) => `i${i},${i + 1},${n - i}`)}` });
  await shows(page.getByRole('alert')).toContain(`there are ${n.toLocaleString('en')}`);
  await page
    .locator('.ranks .windowed')
    .evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await expect
    .poll(async () => (await table(page)).at(-1))
    .toEqual([`i${n - 1}`, n.toLocaleString('en'), '1']);
  expect((await table(page)).length).toBeLessThan(50);

  let workers = 0;
  page.on('worker', () => workers++);
  await drop(page, { 'huge.csv': 65 * 2 ** 20 });
  await shows(page.getByRole('alert')).toContain('may have 64 MB, but “huge.csv” has 65 MB');
  expect(workers).toBe(0);
});

it('keeps the test when its distribution is refused', async () => {
  const page = await open(server, '#/rankings');
  await refuseOperations(page, 'DistributionOfRankings');
  await button(page, 'Example of two').click();
  await shows(page.getByRole('alert')).toContain('Too long to wait for.');
  await showsFigure(page, 'Distance', '6');
});
