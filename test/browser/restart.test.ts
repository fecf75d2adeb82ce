import { expect, it } from 'vitest';
import { countPermutations } from '../../src/index.js';
import {
  button,
  expectAccessible,
  open,
  retype,
  shows,
  waitForEditorWorkers,
} from '../support/browser.js';
import { disarray, launchRestartable } from '../support/process.js';

const alerts = (page) =>
  expect.poll(() => page.getByRole('alert').filter({ hasText: /./ }).allTextContents(), {
    timeout: 30_000,
  });
const AWAY = [expect.stringContaining('The server does not answer')];

it.each(['SIGKILL', 'SIGTERM'])(
  'says once that the server is away after %s, and recovers',
  async (signal) => {
    const server = await launchRestartable();
    const page = await open(server, '#/triangles?n=7&k=6');
    await page.getByText('Rows 0 to 30 are stored').waitFor();
    await server.stop(signal);
    await alerts(page).toEqual(AWAY);
    await page.getByLabel('Row', { exact: true }).press('ControlOrMeta+a');
    await page.keyboard.type('29');
    await button(page, 'By height').click();
    await disarray(['grow', '45', '--db', server.db]);
    await alerts(page).toEqual(AWAY);
    await expectAccessible(page);

    await server.start();
    await page.getByText('Rows 0 to 45 are stored').waitFor();
    const value = String(countPermutations(29, 6));
    await shows(page.getByLabel('Exact value')).toBe(value);
    await shows(page.locator('[aria-selected=true]')).toBe(value);
    await page.getByLabel('Counts by height').waitFor();
    await alerts(page).toEqual([]);
    await button(page, 'Grow').click();
    await page.getByText('Done.').waitFor();
    expect(await page.getByText('Rows 0 to 100 are stored').count()).toBe(1);
  },
);

it('shows jobs in a second tab and after a reload, and offers again those that a restart ended', async () => {
  const server = await launchRestartable(['--workers', '1']);
  const page = await open(server, '#/triangles?n=900&k=100000');
  const second = await open(server, '#/triangles?kind=MOTZKIN_AREA');
  await button(page, 'Count as a job').click();
  await page.getByText('Counting…').waitFor();
  await retype(page.getByLabel('Grow to row'), '60');
  await page.keyboard.press('Enter');
  await page.getByText('Waiting for an earlier job.').waitFor();
  await page.reload();
  await shows(page.locator('.value')).toMatch(/Counting… Cancel/);
  const others = second.getByRole('region', { name: 'Other jobs' });
  await shows(others).toMatch(/D to row 60.*Waiting.*CancelD\(900, 100000\).*Counting… Cancel/);
  expect(await others.getByRole('progressbar').count()).toBe(2);
  await expectAccessible(second);

  await server.stop();
  await server.start();
  await shows(page.locator('.value')).toMatch(
    /Count as a jobA restart of the server ended this job/,
  );
  expect(await page.getByLabel('Grow to row').inputValue()).toBe('60');
  await button(page, 'Grow').click();
  await page.getByText('Rows 0 to 60 are stored').waitFor();
  await button(others, 'Count as a job').click();
  await shows(page.locator('.value')).toContain('Counting…');
  await button(others, 'Cancel').last().click();
  await shows(page.locator('.value')).toContain('Cancelled.');
});

it('opens GraphiQL and analyses rankings that were asked for while the server was away', async () => {
  const server = await launchRestartable();
  const page = await open(server, '#/rankings');
  await server.stop();
  await button(page, 'Example of five').click();
  await page.getByRole('link', { name: 'GraphiQL' }).click();
  await alerts(page).toEqual(AWAY);
  await server.start();
  await page.locator('.view-lines', { hasText: 'CountAndSample' }).waitFor();
  await waitForEditorWorkers(page);

  await server.stop();
  await alerts(page).toEqual(AWAY);
  await page
    .getByRole('button', { name: /^(Execute|Run)/ })
    .first()
    .click();
  await server.start();
  await shows(page.locator('.result-window')).toContain('182256');
  await page.getByRole('link', { name: 'Rankings' }).click();
  await shows(page.locator('.finding')).toContain('The 5 judges');
});
