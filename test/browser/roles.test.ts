import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  button,
  expectAccessible,
  expectFocus,
  open,
  shows,
  sidewaysOverflow,
} from '../support/browser.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const BENCHMARK = readFileSync(new URL('../../examples/benchmark.csv', import.meta.url), 'utf8');

const openWith = (text, options) =>
  open(server, `#/rankings?${new URLSearchParams({ first: text })}`, options);
const roleOf = (page, column) => page.getByLabel(`Role of ${column}`, { exact: true });
const rolesIn = (page) =>
  page.getByLabel(/^Role of/).evaluateAll((menus) => menus.map(({ value }) => value));
const asRead = (page) => shows(page.locator('.as-read ul'));

it('opens the grid with a question, and follows the roles that are stated in it', async () => {
  const page = await openWith(BENCHMARK);
  await shows(page.locator('.ask')).toContain('say what each column is, in the grid above');
  await expectAccessible(page);

  // The changes are made without waiting, so each must add to those that are still being read.
  await roleOf(page, 'dataset').selectOption('judge');
  await roleOf(page, 'method').selectOption('item');
  await roleOf(page, 'metric').selectOption('filter');
  await page.getByLabel('Keep the rows whose metric is').selectOption('error');
  await roleOf(page, 'value').selectOption('value');
  await roleOf(page, 'seconds').selectOption('skip');
  await page.getByRole('button', { name: /^lowest is best/i }).click();

  await asRead(page).toMatch(/Judges \(3\): iris, wine, digits.*Items \(3\): forest, boosting/);
  await shows(page.locator('.ordering tbody tr').first()).toContain('forest');
  await shows(page.locator('.roles code')).toContain('--where metric=error');

  await page.reload();
  await asRead(page).toContain('Judges (3): iris, wine, digits');
  expect(await rolesIn(page)).toEqual(['judge', 'item', 'filter', 'value', 'skip']);
});

it('changes a role from the keyboard, and keeps the focus while the result follows', async () => {
  const page = await open(server, '#/rankings');
  await button(page, 'Example of five').click();
  await page.getByText('What each column is').click();
  expect(await rolesIn(page)).toEqual(['item', ...Array(5).fill('value')]);

  await roleOf(page, 'E').press('s');
  await asRead(page).toContain('Judges (4): A, B, C, D');
  await expectFocus(roleOf(page, 'E'));
  await page.keyboard.press('Home');
  await shows(page.locator('.ask')).toContain('in the grid above');
  await page.goBack();
  await asRead(page).toContain('Judges (4): A, B, C, D');
  expect(await roleOf(page, 'E').inputValue()).toBe('skip');
});

it('turns a table round when its items are called its judges', async () => {
  const page = await openWith('Name,A,B,C\nx,1,2,3\ny,2,3,1\nz,3,1,2');
  await page.locator('.roles').evaluate((details) => (details.open = true));
  await roleOf(page, 'Name').selectOption('item');
  await asRead(page).toContain('Judges (3): A, B, C');
  await roleOf(page, 'Name').selectOption('judge');
  await asRead(page).toContain('Judges (3): x, y, z');
});

it('shows cells as text, and scrolls a wide grid within a phone', async () => {
  const text = '<b>Wine</b>,A,B,C,D,E\n<img src=x>,1,1,1,1,1\ny,2,2,2,2,2\nz,3,3,3,3,3';
  const page = await openWith(text, { viewport: { width: 375, height: 700 } });
  await page.getByText('What each column is').click();
  await shows(page.locator('.roles tbody td').first()).toBe('<img src=x>');
  expect(await sidewaysOverflow(page)).toBe(0);
});

it('gives a role to the column of that name in both lists, wherever it stands', async () => {
  const first = 'Wine,Rank,Price\nx,1,30\ny,2,20\nz,3,10';
  const second = 'Price,Wine,Rank\n31,x,2\n22,y,1\n13,z,3';
  const page = await open(server, `#/rankings?${new URLSearchParams({ first, second })}`);
  await page.locator('.roles').evaluate((details) => (details.open = true));
  await roleOf(page, 'Price').last().selectOption('skip');
  await asRead(page).toContain('Items (3): x, y, z');
  expect(await rolesIn(page)).toEqual(['item', 'value', 'skip', 'skip', 'item', 'value']);
});

it.each([
  [
    '.ask [role=alert]',
    { first: 'Model,Ann,Bob,Cy\nx,91,88,79\ny,85,80,71\nz,70,82,60\nw,52,49,40' },
  ],
  ['.both-boxes', { first: 'Model,A,B,C\nx,1,1,1\ny,2,3,2\nz,3,2,3\nw,4,4,4', second: 'q\np\nr' }],
])('brings %s into view, although the grid opens above it', async (selector, boxes) => {
  const viewport = { width: 1280, height: 800 };
  const page = await open(server, `#/rankings?${new URLSearchParams(boxes)}`, { viewport });
  await shows(page.locator('.roles[open]')).toContain('What each column is');
  const isInView = async () => {
    const { y, height } = await page.locator(selector).boundingBox();
    return y >= 0 && y + height <= viewport.height;
  };
  await expect.poll(isInView).toBe(true);
});
