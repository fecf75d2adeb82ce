import { expect, it } from 'vitest';
import { open, shows, sidewaysOverflow } from '../support/browser.js';
import { startServer } from '../support/server.js';

const server = await startServer();
await server.data('{ permutations(n: 100, d: 0) { count } }');

it('runs a query and a subscription in GraphiQL', async () => {
  const page = await open(server, '#/graphiql');
  const execute = page.getByRole('button', { name: /^(Execute|Run)/ }).first();
  const result = page.locator('.result-window');
  await page.getByText('CountAndSample').first().waitFor();
  await page.locator('.view-lines', { hasText: 'CountAndSample' }).waitFor();
  await execute.click();
  await shows(result).toContain('182256');

  await page.getByLabel('Example').selectOption('Watch rows arrive');
  await page.reload();
  await page.locator('.view-lines', { hasText: 'rowStored' }).waitFor();
  await execute.click();
  await shows(result).toMatch(/"n":\s100/);
});

it.each([
  'triangles',
  'sampling?n=100&d=1000',
  'sequences?n=100&d=1000',
  'footrule?first=1+2+3&second=1+3+2',
  'shuffle',
  'graphiql',
])('fits %s on a dark phone', async (view) => {
  const page = await open(server, `#/${view}`, {
    viewport: { width: 360, height: 720 },
    colorScheme: 'dark',
  });
  await page
    .locator('[role=grid], table, .drawing svg, .results, .view-lines')
    .first()
    .waitFor({ state: 'attached' });
  expect(await sidewaysOverflow(page)).toBe(0);
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
    'rgb(17, 21, 28)',
  );
});
