import { expect, it } from 'vitest';
import { countPermutations } from '../../src/index.js';
import {
  button,
  download,
  downloadFile,
  expectAccessible,
  expectFocus,
  open,
  retype,
  shows,
  sidewaysOverflow,
} from '../support/browser.js';
import { bFileSha256, expected, sha256 } from '../support/expected.js';
import { modularRows, reduced } from '../support/modular.js';
import { heights, lastFallRows, membersOf, pathOfMember, sum, upTo } from '../support/naive.js';
import { startServer } from '../support/server.js';
import { runSql } from '../support/sql.js';

/** Rows 0 to 100, and no query stores another. */
const server = await startServer({ limits: { onDemandRow: 100 } });
await server.data('{ permutations(n: 100, d: 0) { count } }');
const naive = lastFallRows('DISPLACEMENT', 30);

const field = (page, name) => page.getByLabel(name, { exact: true });
const heading = (page) => page.locator('.value h2');
const cell = (page, n, k) => page.locator(`[aria-rowindex="${n + 2}"] [aria-colindex="${k + 2}"]`);
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function type(page, name, keys) {
  await field(page, name).press('ControlOrMeta+a');
  await field(page, name).pressSequentially(keys, { delay: 30 });
  expect(await field(page, name).inputValue()).toBe(keys);
}

async function showsEntry(page, n, k, value = countPermutations(n, k)) {
  await shows(heading(page)).toContain(`D(${n}, ${k})`);
  await shows(field(page, 'Exact value')).toBe(String(value));
}

const downloaded = async (page, name) => String(await download(page, page.getByText(name).last()));

async function showsFirstRows(page) {
  for (const n of upTo(8))
    for (const [k, value] of naive[n].slice(0, 9).entries())
      await shows(cell(page, n, k)).toBe(String(value));
  expect(await cell(page, 3, 3).count()).toBe(0);
  await showsEntry(page, 7, 6, naive[7][6]);
}

it('shows the numbers on the first visit to an empty database', async () => {
  const page = await open(await startServer(), '');
  await showsFirstRows(page);
  expect(await page.getByRole('link', { name: /OEIS/ }).getAttribute('href')).toBe(
    'https://oeis.org/A062869',
  );
  await page.getByLabel('Triangle').selectOption('MOTZKIN_AREA');
  await shows(cell(page, 8, 6)).toBe(String(membersOf('MOTZKIN_AREA', 8, 6).length));
});

it('shows the numbers where rows cannot be stored', async () => {
  const empty = await startServer();
  await empty.close();
  await runSql(empty.db, 'CREATE TABLE filler AS SELECT zeroblob(2000000) AS bytes');
  const full = await startServer({ db: empty.db, limits: { databaseMegabytes: 1 } });
  const page = await open(full, '#/triangles?n=30&k=6');
  await showsEntry(page, 30, 6, naive[30][6]);
  await shows(cell(page, 30, 6)).toBe(String(naive[30][6]));
  // A few short rows may still fit into the pages that the file already has.
  const { triangles } = await full.data('{ triangles { lastStoredRow } }');
  expect(triangles[0].lastStoredRow ?? -1).toBeLessThan(30);
  // The page may have asked for the status before the first write failed.
  await page.reload();
  await shows(page.getByText('The database has')).toContain('is full.');
});

it('loads only what is in view, and scrolls to the last entry', async () => {
  const page = await open(server, '');
  await showsFirstRows(page);
  await page.evaluate(() => {
    const send = window.fetch;
    window.sentBodies = [];
    window.fetch = (url, init) => {
      window.sentBodies.push(init.body);
      return send(url, init);
    };
  });
  await page.getByRole('grid').evaluate((grid) => grid.scrollTo(1e9, 1e9));
  // The last entry of row 2m is m!², and 50!² = 9.2501…e128.
  await shows(cell(page, 100, 2500)).toBe('≈9.25×10128');
  expect(await page.getByRole('gridcell').count()).toBeLessThan(250);
  const asked = (await page.evaluate('sentBodies.join()')).match(/line\(/g) ?? [];
  expect(asked.length).toBeGreaterThan(0);
  expect(asked.length).toBeLessThan(50);
  await cell(page, 100, 2500).click();
  const factorial = upTo(49).reduce((product, i) => product * BigInt(i + 1), 1n);
  await showsEntry(page, 100, 2500, factorial ** 2n);
});

it('leaves out a number that an edge of the table would cut', async () => {
  const page = await open(server, '#/triangles?n=20&k=8');
  await shows(cell(page, 20, 8)).toBe(String(naive[20][8]));
  await page.getByRole('grid').evaluate((grid) => {
    const edge = grid.querySelector('[role=rowheader]').getBoundingClientRect().right;
    const { right } = grid.querySelector('[aria-selected=true]').getBoundingClientRect();
    grid.scrollBy(right - edge - 30, 0);
  });
  await shows(cell(page, 20, 8)).toBe('…');
  await shows(cell(page, 20, 9)).toBe(String(naive[20][9]));
});

it('answers an address past the stored rows with that entry', async () => {
  const page = await open(server, '#/triangles?n=200&k=6666');
  await showsEntry(page, 200, 6666);
  expect(await page.locator('[aria-selected=true]').count()).toBe(0);
  await page.getByText('Row 200 is not stored').waitFor();
});

it('keeps the column while a row is typed', async () => {
  const page = await open(server, '#/triangles?n=100&k=1660');
  await showsEntry(page, 100, 1660);
  await type(page, 'Row', '90');
  await showsEntry(page, 90, 1660);
  await type(page, 'Row', '9');
  await showsEntry(page, 9, 1660, 0n);
  await page.getByText('row 9 ends at column 20').waitFor();
});

it('takes a typed row past the stored ones, in any form', async () => {
  const at = await startServer({ limits: { onDemandRow: 160 } });
  await at.data('{ permutations(n: 160, d: 0) { count } }');
  const page = await open(at, '#/triangles?n=160&k=1');
  await page.getByText('Rows 0 to 160 are stored').waitFor();
  await type(page, 'Row', '200');
  await showsEntry(page, 200, 1, 199n);
  await type(page, 'Row', '10^9');
  await showsEntry(page, 1e9, 1, 999_999_999n);
  await type(page, 'Row', '1,000');
  await type(page, 'Column', '5e1');
  await showsEntry(page, 1000, 50, expected.counts[5].D);
});

it('labels an estimate, and gives the reason', async () => {
  const page = await open(server, '#/triangles?n=2000&k=666666');
  await shows(field(page, 'Estimate')).toMatch(/^≈ \d\.\d+ × 105731$/);
  await shows(page.locator('.value')).toMatch(/An estimate.*No exact count: .*limit/);
  expect(await page.locator('.value').textContent()).not.toContain('`estimate`');
  expect(await field(page, 'Exact value').count()).toBe(0);
});

it('offers no job that the server would refuse', async () => {
  const page = await open(server, '#/triangles?n=5000&k=4000000');
  await shows(page.locator('.value')).toMatch(/No exact count: .* days/);
  expect(await page.locator('.value').textContent()).not.toContain('job');
});

it('goes back over clicks one by one, and over a run of keys at once', async () => {
  const page = await open(server, '#/triangles?n=7&k=6');
  await cell(page, 5, 3).click();
  await cell(page, 6, 2).click();
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight']) await page.keyboard.press(key);
  await retype(field(page, 'Row'), '');
  await page.waitForTimeout(1600);
  await type(page, 'Row', '100');
  await showsEntry(page, 100, 3);
  for (const [n, k] of [
    [8, 3],
    [6, 2],
    [5, 3],
    [7, 6],
  ]) {
    await page.goBack();
    await showsEntry(page, n, k);
  }
});

it('saves each plot as a picture in its own colours', async () => {
  const page = await open(server, '#/triangles?n=40&k=30');
  // The yellow that ends the heat map's legend, and the blue of the row's line.
  for (const [at, colour] of [
    [253, 231, 37],
    [36, 89, 196],
  ].entries()) {
    await page.locator('.drawing svg').nth(2).waitFor();
    const file = await download(page, button(page, 'Save picture').nth(at));
    const hasColour = await page.evaluate(
      async ([bytes, wanted]) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, image.height);
        return data.some(
          (_, i) => i % 4 === 0 && wanted.every((part, c) => Math.abs(data[i + c] - part) < 4),
        );
      },
      [[...file], colour],
    );
    expect([String(file.subarray(1, 4)), hasColour]).toEqual(['PNG', true]);
  }
});

it('offers a job for an entry that is only estimated, which can be cancelled and resumed', async () => {
  const hurried = await startServer({ limits: { timeoutSeconds: 1, workers: 1 } });
  const page = await open(hurried, '#/triangles?n=380&k=12000');
  await button(page, 'Count as a job').click();
  await expect
    .poll(() => field(page, 'Counting').getAttribute('value'), { timeout: 30_000 })
    .toMatch(/^0\.\d/);
  await button(page, 'Cancel').click();
  await shows(page.locator('.value')).toMatch(/An estimate.*Cancelled/);
  await expectAccessible(page);
  await button(page, 'Count as a job').click();
  await shows(field(page, 'Exact value')).toMatch(/^\d+$/);
  expect(reduced(await field(page, 'Exact value').textContent())).toBe(
    modularRows('DISPLACEMENT', 380, 12_000)[380][12_000],
  );
  expect(await field(page, 'Estimate').count()).toBe(0);
});

it('gives a message and no entry for what it cannot read', async () => {
  const page = await open(server, '#/triangles?n=10&k=12');
  const refuses = async (message) => {
    await shows(page.getByRole('alert')).toContain(message);
    expect(await page.locator('.value, [aria-selected=true]').count()).toBe(0);
  };
  await type(page, 'Row', '1,5');
  await refuses('but got “1,5”');
  await retype(field(page, 'Row'), '');
  await refuses('but got nothing');
  for (const [query, message] of [
    ['n=ten&k=1', 'Row must be a whole number'],
    ['n=10&k=-1', 'Column must be from 0'],
    ['n=1e10&k=1', 'Row must be from 0'],
    ['kind=PATHS', 'but got “PATHS”'],
  ]) {
    await page.goto(`${server.url}/#/triangles?${query}`);
    await refuses(message);
  }
});

it('copies and downloads exact digits, moves by keyboard, and keeps its place', async () => {
  const page = await open(server, '#/triangles?n=100&k=1666');
  await showsEntry(page, 100, 1666, expected.counts[4].D);
  await button(page, 'Copy digits').click();
  await button(page, 'Copied').waitFor();
  expect(await clipboard(page)).toBe(expected.counts[4].D);

  await page.getByRole('link', { name: 'Rankings' }).click();
  await page.getByRole('link', { name: 'Triangles' }).click();
  await shows(cell(page, 100, 1666)).toBe('≈3.50×10155');

  await type(page, 'Row', '10');
  await type(page, 'Column', '11');
  await page.getByRole('grid').press('ArrowRight');
  await showsEntry(page, 10, 12, 182256n);
  await page.reload();
  await shows(page.locator('[aria-selected=true]')).toBe('182256');

  await type(page, 'Row', '50');
  expect(sha256(await downloaded(page, 'b062869.txt'))).toBe(bFileSha256.DISPLACEMENT);
});

it('picks the entry at a place on either plot’s axes, on both scales', async () => {
  const page = await open(server, '#/triangles?n=100&k=1666');
  const middle = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const tick = (plot, axis, label) =>
    middle(
      plot.locator(`[aria-label="${axis}-axis tick label"]`).getByText(label, { exact: true }),
    );
  const isNear = async (name, value, within) =>
    expect(Math.abs((await field(page, name).inputValue()) - value)).toBeLessThan(within);

  const map = page.getByRole('img', { name: 'Heat map' });
  await map.locator('[aria-label=raster]').scrollIntoViewIfNeeded();
  await page.mouse.click((await tick(map, 'x', '500')).x, (await tick(map, 'y', '80')).y);
  await isNear('Row', 80, 2);
  await isNear('Column', 500, 15);

  await button(page, 'Linear').click();
  const row = page.getByRole('img', { name: /Row (79|80|81) on a linear scale/ });
  await shows(row).toContain('in units of 10');
  await page.mouse.click((await tick(row, 'x', '1,000')).x, (await middle(row)).y);
  await isNear('Column', 1000, 15);
});

it('leads from an entry to its heights, members, closed form and samples', async () => {
  const page = await open(server, '#/triangles?n=7&k=6');
  const members = membersOf('DISPLACEMENT', 7, 6);
  const tallest = members.map((member) => Math.max(...heights(pathOfMember(member))));
  await button(page, 'By height').click();
  await shows(field(page, 'Counts by height')).toBe(
    [1, 2].map((h) => `h = ${h} ${tallest.filter((height) => height === h).length}`).join(''),
  );
  await button(page, 'Count at most').click();
  await shows(field(page, 'Count at most')).toBe(String(sum(naive[7].slice(0, 7))));

  await button(page, 'Members').click();
  await type(page, 'Row', '5');
  await type(page, 'Column', '4');
  const listed = () => field(page, 'Members').locator('li').allTextContents();
  await page.getByText('Members 1 to 20').waitFor();
  const first = await listed();
  await button(page, 'Next').click();
  await page.getByText('Members 21 to 35').waitFor();
  const all = membersOf('DISPLACEMENT', 5, 4).map((values) => values.join(' '));
  expect([...first, ...(await listed())].sort()).toEqual(all.sort());

  await button(page, 'Closed form').click();
  await type(page, 'Column', '2');
  await shows(page.locator('.katex annotation')).toContain(
    'D(n,2) = 3\\binom{n-2}{1} + \\binom{n-2}{2}',
  );
  const target = (name) => page.getByRole('link', { name }).getAttribute('href');
  expect(await target('Building sequences')).toBe('#/sequences?n=5&d=2');
  expect(await target('A random member')).toBe('#/sampling?kind=DISPLACEMENT&n=5&d=2');
});

it.each([
  ['column', 5, () => 6],
  ['diagonal', 1, (n) => n - 1],
  ['end', 5, (n) => naive[n].length - 7],
])('gives the %s through an entry as terms and as a b-file', async (along, from, columnIn) => {
  const page = await open(server, '#/triangles?n=7&k=6');
  await button(page, 'As a sequence').click();
  await page.getByLabel('Along').selectOption(along);
  await type(page, 'Terms', '12');
  await type(page, 'First index', '-1');
  const terms = upTo(11).map((i) => naive[from + i][columnIn(from + i)]);
  await shows(field(page, 'Sequence')).toBe(terms.join(', '));
  await button(page, 'Copy terms').click();
  await button(page, 'Copied').waitFor();
  expect(await clipboard(page)).toBe(terms.join(', '));
  expect(await downloaded(page, 'Download b-file')).toBe(
    terms.map((term, i) => `${i - 1} ${term}\n`).join(''),
  );
});

it('starts the sequence of another line in that line’s own first row', async () => {
  const page = await open(server, '#/triangles?n=7&k=6&lead=sequence&terms=2');
  await type(page, 'First row', '6');
  await type(page, 'First index', '1');
  await shows(field(page, 'Sequence')).toBe(`${naive[6][6]}, ${naive[7][6]}`);
  await type(page, 'Row', '30');
  await type(page, 'Column', '200');
  await shows(field(page, 'Sequence')).toBe(`${naive[29][200]}, ${naive[30][200]}`);
  expect(await field(page, 'First index').inputValue()).toBe('29');

  await type(page, 'First row', '6');
  await page.getByText('The terms before row 29 lie outside the triangle').waitFor();
  await page.getByRole('grid').press('ArrowLeft');
  await shows(field(page, 'Sequence')).toBe(`${naive[29][199]}, ${naive[30][199]}`);
  await type(page, 'First row', '6');
  await page.getByLabel('Along').selectOption('end');
  await shows(field(page, 'Sequence')).toBe(`${naive[11].at(-27)}, ${naive[12].at(-27)}`);

  await type(page, 'Terms', '0');
  await shows(page.getByRole('alert')).toContain('Terms must be from 1 to 50,000');
});

it.each([
  ['along=column', 'D-column-6-rows-5-to-24.txt'],
  ['along=diagonal', 'D-diagonal-minus-1-rows-1-to-20.txt'],
  ['along=end&kind=MOTZKIN_AREA&from=9', 'M-from-end-6-rows-9-to-28.txt'],
])('names the b-file of %s after its line', async (query, name) => {
  const page = await open(server, `#/triangles?n=7&k=6&lead=sequence&${query}`);
  const file = await downloadFile(page, page.getByText('Download b-file'));
  expect(file.name).toBe(name);
});

it('keeps the focus on Next and on Previous, up to the ends of the members', async () => {
  const page = await open(server, '#/triangles?n=5&k=4&lead=members');
  await page.getByText('Members 1 to 20').waitFor();
  await button(page, 'Next').press('Enter');
  await page.getByText('Members 21 to 35').waitFor();
  await expectFocus(button(page, 'Next'));
  await page.keyboard.press('Enter');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  await page.getByText('Members 1 to 20').waitFor();
  await expectFocus(button(page, 'Previous'));
});

it.each([
  ['sequence', 1280, 'output[aria-label=Sequence]'],
  ['form', 360, '.katex'],
  ['heights', 360, '.heights'],
  ['members', 1280, '.members'],
])('is accessible with the lead %s at %i pixels', async (lead, width, selector) => {
  const viewport = { width, height: 800 };
  const page = await open(server, `#/triangles?n=40&k=30&lead=${lead}`, { viewport });
  await page.locator(selector).waitFor();
  await expectAccessible(page);
  expect(await sidewaysOverflow(page)).toBe(0);
});

it('grows the triangle, shows it live, and cancels a longer one', async () => {
  const page = await open(await startServer(), '');
  await page.getByText('Rows 0 to 30 are stored').waitFor();
  await button(page, 'Grow').click();
  await page.getByText('Rows 0 to 100 are stored').waitFor();
  await page.getByText('Done.').waitFor();

  await retype(page.getByLabel('Grow to row'), '301');
  await button(page, 'Grow').click();
  await shows(page.getByRole('alert')).toContain('must be from 0 to 300');
  await retype(page.getByLabel('Grow to row'), '300');
  await button(page, 'Grow').click();
  await page.getByRole('progressbar').waitFor();
  await page.reload();
  await button(page, 'Cancel').click();
  await page.getByText('Cancelled.').waitFor();
});

it('asks for the token, and keeps it out of the address', async () => {
  const page = await open(await startServer({ token: 'sesame' }), '');
  await button(page, 'Grow').click();
  await retype(page.getByLabel('Token'), 'barley');
  await button(page, 'Grow').click();
  await shows(page.getByRole('alert')).toContain('but got a different one');
  await retype(page.getByLabel('Token'), 'sesame');
  await button(page, 'Grow').click();
  await page.getByText('Rows 0 to 100 are stored').waitFor();
  expect(page.url()).not.toContain('sesame');
});
