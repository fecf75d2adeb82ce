import { expect, it } from 'vitest';
import { button, open, shows } from '../support/browser.js';
import { expected } from '../support/expected.js';
import { startServer } from '../support/server.js';

const server = await startServer();
await server.data('{ permutations(n: 100, d: 0) { count } }');

it('tests pasted columns, says what is unclear, and keeps text as text', async () => {
  const page = await open(server, '#/footrule');
  const { x, y } = expected.footruleTests[1];
  const submit = async (first, second = '') => {
    await page.getByLabel('First list').fill(first);
    await page.getByLabel('Second list').fill(second);
    await button(page, 'Test').click();
  };
  await submit(`A\tB\n\n${x.map((value, i) => `${value}\t${y[i]}`).join('\n')}\n`);
  await page.reload();
  await shows(page.locator('.results')).toBe(
    'Distance4Expected by chance15.71p-value, agreement0.007143',
  );

  await submit('1 2\n3 4');
  await shows(page.getByRole('alert')).toContain('two rows or two columns');
  await submit('a, <img src=x>, b', 'a, b');
  await shows(page.getByRole('alert')).toContain('"<img src=x>" is only in x');
  expect(await page.locator('img').count()).toBe(0);
});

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

it.each(['triangles', 'sampling?n=100&d=1000', 'footrule?first=1+2+3&second=1+3+2', 'graphiql'])(
  'fits %s on a dark phone',
  async (view) => {
    const page = await open(server, `#/${view}`, {
      viewport: { width: 360, height: 720 },
      colorScheme: 'dark',
    });
    await page
      .locator('[role=grid], table, .results, .view-lines')
      .first()
      .waitFor({ state: 'attached' });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
      'rgb(17, 21, 28)',
    );
  },
);
