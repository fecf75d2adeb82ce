import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { rankings, readRankings, sampleMallows } from '../../src/index.js';
import { button, download, expectAccessible, open, shows } from '../support/browser.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const openWith = (first) => open(server, `#/rankings?${new URLSearchParams({ first })}`);

it('draws which items differ, and saves the diagram as SVG and PNG', async () => {
  const table = readFileSync('examples/tasting.csv', 'utf8').replace('Assam', '<b>Assam</b>');
  const page = await openWith(table);
  await shows(page.locator('.finding-details')).toContain('Of the 15 pairs of items');
  await shows(page.locator('.differences')).toContain("Friedman's test gives χ²(5, N = 7)");

  const svg = String(await download(page, button(page, 'Save as SVG')));
  expect(svg).toBe(
    rankings((await readRankings(table)).data)
      .differences()
      .diagram(),
  );
  const png = await download(page, button(page, 'Save as PNG'));
  const [, width] = /width="(\d+)"/.exec(svg);
  expect(png.readUInt32BE(16)).toBe(3 * width);
  const countDark = async (base64) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
    );
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return data.filter((value, at) => at % 4 === 0 && value < 50 && data[at + 3] > 0).length;
  };
  expect(await page.evaluate(countDark, png.toString('base64'))).toBeGreaterThan(5000);
  await expectAccessible(page);
});

it('warns of typed weights above their result, and offers both meanings', async () => {
  const page = await open(server, '#/rankings');
  await page
    .getByLabel('First list')
    .pressSequentially('criterion,weight,a,b,c,d\nx,50,1,2,3,4\ny,30,4,2,1,3\nz,20,2,4,3,1');
  await button(page, 'Analyse').click();
  await shows(page.locator('.finding')).toContain('The 100 judges agree');
  await page.getByRole('button', { name: /one judge who counts three times/ }).click();
  await shows(page.locator('.finding')).toContain('The 3 judges agree no more than by chance');
  await shows(page.locator('.differences')).toContain('some judges count more than others');
  expect(page.url()).toContain('weightsAre=IMPORTANCE');
  expect(await page.getByRole('alert').count()).toBe(0);
});

it('recommends "Not seen" for a design, and reports without what does not exist', async () => {
  const page = await openWith(readFileSync('examples/blocks.csv', 'utf8'));
  await shows(page.locator('.ask')).toContain('the right choice is “Missing items: Not seen”');
  await page.getByRole('button', { name: /never shown to that judge/ }).click();
  await shows(page.locator('.finding-details')).toContain('puts Cherry first');
  await shows(page.locator('.ordering thead')).toContain('Fitted rank');
  await shows(page.locator('.as-read')).toContain('not seen');
  await page.getByLabel('reference judge').selectOption('Taster 1');
  await shows(page.locator('.against thead')).toContain('Items');
  expect(await page.locator('.theta').count()).toBe(0);
  expect(await page.getByRole('alert').count()).toBe(0);
});

it('tests two judges on the items that both saw', async () => {
  const first = 'item,A,B\nw,1,\nx,2,3\ny,3,1\nz,4,2';
  const page = await open(
    server,
    `#/rankings?${new URLSearchParams({ first, missing: 'UNSEEN' })}`,
  );
  await shows(page.locator('.results').first()).toMatch(/^Items3 without tiesDistance4 /);
});

it('warns of camps, shows them in the distances, and lets a filter take one', async () => {
  const { members } = sampleMallows({ n: 8, alpha: 5 }, { size: 20, seed: 1 });
  const rows = members.map((ranks, judge) =>
    judge % 3 > 0 ? `n${judge},north,${ranks}` : `s${judge},south,${ranks.map((rank) => 9 - rank)}`,
  );
  const page = await openWith(['judge,region,a,b,c,d,e,f,g,h', ...rows].join('\n'));
  await shows(page.locator('.finding-details strong')).toContain('seem to form camps');
  await shows(page.locator('blockquote')).toContain('seem to form camps');
  const map = page.getByRole('img', { name: 'distances between judges' });
  await map.locator('rect').first().waitFor();
  const names = await map.locator('[aria-label="y-axis tick label"] text').allTextContents();
  expect(names.map((name) => name[0]).join('')).toMatch(/^(n{13}s{7}|s{7}n{13})$/);

  await page.getByText('What each column is').click();
  await page
    .getByRole('combobox', { name: /region/ })
    .first()
    .selectOption({ label: 'Filter' });
  await shows(page.locator('.finding')).toContain('The 7 judges agree more');
  await shows(page.locator('.finding-details')).toMatch(/puts [gh] first/);
  expect(await page.locator('.finding-details').textContent()).not.toContain('camps');
});
