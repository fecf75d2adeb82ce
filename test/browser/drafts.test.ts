import { expect, it } from 'vitest';
import { button, expectAccessible, open, shows } from '../support/browser.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const visit = (page, name) =>
  page.getByRole('navigation', { name: 'Views' }).getByText(name).click();

it('keeps each address and half-typed form over a change of tab', async () => {
  const page = await open(server, '#/sampling?n=10&d=12');
  const n = page.getByRole('textbox', { name: 'n', exact: true });
  await n.press('End');
  await n.pressSequentially('^');
  await visit(page, 'Rankings');
  await page.getByLabel('First list').pressSequentially('3 1');
  await visit(page, 'Sampling');
  expect(await n.inputValue()).toBe('10^');
  expect(page.url()).toContain('#/sampling?n=10&d=12');
  await visit(page, 'Rankings');
  expect(await page.getByLabel('First list').inputValue()).toBe('3 1');
});

it('sets typed lists aside for the example, and clears a result on an edit', async () => {
  const page = await open(server, '#/rankings');
  const first = page.getByLabel('First list');
  await first.pressSequentially('3 1 2');
  await button(page, 'Example of two').click();
  await page.locator('.results').waitFor();
  await expectAccessible(page);
  await button(page, 'Bring back my lists').click();
  expect(await first.inputValue()).toBe('3 1 2');
  expect(await page.locator('.results').count()).toBe(0);
});

it.each([
  ['footrule?first=1+2+3&second=1+3+2&alternative=less', 'alternative must be one of'],
  ['samples', 'names the view “samples”'],
])('refuses the address %s', async (address, message) => {
  const page = await open(server, `#/${address}`);
  await shows(page.getByRole('alert')).toContain(message);
});

it('marks an outdated response in GraphiQL, and opens an example beside what was typed', async () => {
  const page = await open(
    server,
    `#/graphiql?query=${encodeURIComponent('query Mine { limits { pageSize } }')}`,
  );
  const editor = (text) => page.locator('.view-lines', { hasText: text });
  await editor('Mine').waitFor();
  await page
    .getByRole('button', { name: /^(Execute|Run)/ })
    .first()
    .click();
  await shows(page.locator('.result-window')).toContain('pageSize');
  const mark = page.getByText('before your edit');
  expect(await mark.count()).toBe(0);
  await editor('Mine').click();
  await page.keyboard.press('Control+End');
  await page.keyboard.type(' #kept');
  await mark.waitFor();

  await page.getByLabel('Example').selectOption('Closed form');
  await editor('closedForm').waitFor();
  expect(await mark.count()).toBe(0);
  await visit(page, 'Rankings');
  await visit(page, 'GraphiQL');
  await page.locator('.graphiql-tab-button', { hasText: 'Mine' }).click();
  await editor('#kept').waitFor();
  await expect.poll(() => page.url()).toContain('kept');
  await expectAccessible(page);
});

it('colours every kind of token in GraphiQL readably', async () => {
  // Short lines: axe passes over what is scrolled out of view.
  const query = `# remark
query Tokens($brief: Boolean!, $set: __TypeKind) {
  __type(name: "\\u0041") { name }
  permutations(n: 4, d: 2) @skip(if: $brief) { count }
}`;
  const variables = '{ "brief": false, "set": "ENUM", "n": 4 } // remark';
  const page = await open(server, `#/graphiql?${new URLSearchParams({ query, variables })}`);
  await page.locator('.view-lines', { hasText: 'Tokens' }).waitFor();
  await page.locator('.view-lines', { hasText: 'ENUM' }).waitFor();
  await expectAccessible(page);
});
