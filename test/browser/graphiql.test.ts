import { expect, it } from 'vitest';
import { button, open, shows, waitForEditorWorkers } from '../support/browser.js';
import { launchRestartable } from '../support/process.js';
import { startServer } from '../support/server.js';

const server = await startServer({ token: 'sesame' });
const HEADERS = '{"Authorization": "Bearer sesame", "X-Api-Key": "sesame", "X-Trace": "plain"}';

const run = (page) =>
  page
    .getByRole('button', { name: /^(Execute|Run)/ })
    .first()
    .click();
const stored = (page) =>
  page.evaluate(() => JSON.stringify({ ...localStorage, ...sessionStorage }));
const editor = (page, text) => page.locator('.view-lines', { hasText: text });
const openSettings = (page) =>
  page
    .getByRole('button', { name: /settings/i })
    .first()
    .click();
const persistHeaders = (page) => page.getByRole('group', { name: 'Persist headers' });

async function showHeaders(page) {
  await page.getByRole('button', { name: /(Show|Hide) editor tools/ }).waitFor();
  if (await button(page, 'Show editor tools').count())
    await button(page, 'Show editor tools').click();
  await page.locator('.graphiql-container').getByText('Headers', { exact: true }).click();
  return page.getByRole('region', { name: 'Variables and Headers' }).locator('.view-lines:visible');
}

async function openWithHeaders() {
  const query = 'mutation Mine { growTriangle(kind: DISPLACEMENT, toRow: 3) { toRow } }';
  const page = await open(server, `#/graphiql?query=${encodeURIComponent(query)}`);
  await editor(page, 'Mine').waitFor();
  await (await showHeaders(page)).click();
  await page.keyboard.type(HEADERS);
  await editor(page, 'plain').waitFor();
  return page;
}

it('sends a token but never stores it, and clears everything that it has stored', async () => {
  const page = await openWithHeaders();
  await run(page);
  await shows(page.locator('.result-window')).toMatch(/"toRow":\s3/);
  await page.getByRole('button', { name: /^Save operation/ }).click();
  await button(page.getByRole('dialog'), 'Save').click();
  await expect.poll(() => stored(page)).toMatch(/growTriangle.*X-Trace/);
  expect(await stored(page)).not.toContain('sesame');

  await page.evaluate(() => sessionStorage.setItem('disarray-token', 'sesame'));
  await openSettings(page);
  await page.getByRole('dialog').getByText('Dark', { exact: true }).click();
  await persistHeaders(page).getByText('On').click();
  await button(page, 'Clear data').click();
  await page.getByText('The stored data has been cleared.').waitFor();
  await editor(page, 'Mine').waitFor();
  await shows(await showHeaders(page)).toBe('');
  await page.getByRole('button', { name: /Collections/ }).click();
  await page.getByText(/No collections/i).waitFor();
  expect(await stored(page)).toBe('{}');
});

it('removes a token that an earlier release has stored with an operation', async () => {
  const page = await open(server, '#/sampling');
  const times = { createdAt: 1, updatedAt: 1 };
  const items = [{ id: 'i', name: 'Kept', query: '{ jobs { id } }', headers: HEADERS, ...times }];
  const saved = JSON.stringify({
    version: 1,
    collections: [{ id: 'c', name: 'C', items, ...times }],
  });
  await page.evaluate((text) => localStorage.setItem('graphiql:collections', text), saved);
  await page.getByRole('link', { name: 'GraphiQL' }).click();
  await expect.poll(() => stored(page), { timeout: 30_000 }).not.toContain('sesame');
  expect(await stored(page)).toMatch(/Kept.*X-Trace/);
});

it('remembers “Persist headers”, and with it every header but the credentials', async () => {
  const page = await openWithHeaders();
  await openSettings(page);
  await persistHeaders(page).getByText('On').click();
  expect(await stored(page)).not.toContain('sesame');
  await page.reload();
  await editor(page, 'Mine').waitFor();
  await shows(await showHeaders(page)).toMatch(/^\{\s*"X-Trace":\s"plain"/);
  expect(await stored(page)).not.toContain('sesame');
  await openSettings(page);
  expect(await persistHeaders(page).getByRole('radio', { name: 'On' }).isChecked()).toBe(true);

  await persistHeaders(page).getByText('Off').click();
  await page.reload();
  await openSettings(page);
  expect(await persistHeaders(page).getByRole('radio', { name: 'Off' }).isChecked()).toBe(true);
  expect(await stored(page)).not.toContain('X-Trace');
});

it.each(['SIGKILL', 'SIGTERM'])(
  'says that %s ended a subscription, which runs again',
  async (signal) => {
    const restartable = await launchRestartable();
    await restartable.data('{ triangle(kind: DISPLACEMENT) { row(n: 3) { n } } }');
    const page = await open(restartable, '#/graphiql');
    await editor(page, 'CountAndSample').waitFor();
    await page.getByLabel('Example').selectOption('Watch rows arrive');
    await editor(page, 'rowStored').waitFor();
    const result = page.locator('.result-window');
    await run(page);
    await shows(result).toContain('"sum"');
    await waitForEditorWorkers(page);
    await restartable.stop(signal);
    await shows(result).toMatch(/The\sconnection\sto\sthe\sserver\sended/);
    await restartable.start();
    await run(page);
    await shows(result).toContain('"sum"');
  },
);
