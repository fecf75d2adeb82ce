import { expect, it } from 'vitest';
import {
  button,
  expectAccessible,
  expectFocus,
  open,
  paste,
  retype,
  shows,
} from '../support/browser.js';
import { modularRows, reduced } from '../support/modular.js';
import { disarray, launchRestartable } from '../support/process.js';
import { startServer } from '../support/server.js';

const goal = (page) => page.getByLabel('Grow to row');
const otherJobs = (page) => page.getByRole('region', { name: 'Other jobs' });
const jobStates = async (server) =>
  (await server.data('{ jobs { state } }')).jobs.map(({ state }) => state);

/** Starts a count that takes minutes. Jobs run one at a time, so any later job stays waiting. */
async function occupy(server) {
  const mutation = 'mutation { computeCount(kind: DISPLACEMENT, n: 900, k: 100000) { id } }';
  const { id } = (await server.data(mutation)).computeCount;
  return () => server.data(`mutation { cancelJob(id: "${id}") { id } }`);
}

it.each(['click', 'Enter'])('goes on growing after a second %s', async (way) => {
  const server = await startServer({ limits: { workers: 1 } });
  const page = await open(server, '');
  await retype(goal(page), '120');
  const release = await occupy(server);
  await otherJobs(page).waitFor();
  await button(page, 'Grow').scrollIntoViewIfNeeded();
  const { x, y } = await button(page, 'Grow').boundingBox();
  const press = () =>
    way === 'click' ? page.mouse.click(x + 20, y + 10) : page.keyboard.press(way);
  await press();
  await page.getByText('Waiting for an earlier job.').waitFor();
  await press();
  await release();
  await page.getByText('Rows 0 to 120 are stored').waitFor();
  await page.getByText('Done.').waitFor();
  expect(await jobStates(server)).toEqual(['DONE', 'CANCELLED']);
});

it('keeps the goal after a Cancel, in the tab that typed it and in another', async () => {
  const server = await startServer({ limits: { workers: 1 } });
  const page = await open(server, '');
  const second = await open(server, '');
  await retype(goal(page), '200');
  const release = await occupy(server);
  await page.keyboard.press('Enter');
  await second.getByText('Waiting for an earlier job.').waitFor();
  await button(page, 'Cancel').last().press('Enter');
  for (const tab of [page, second]) {
    await tab.getByText('Cancelled.').waitFor();
    expect(await goal(tab).inputValue()).toBe('200');
  }
  await expectFocus(page.getByText('Cancelled.'));
  await release();
});

it('refuses a goal in the field’s own words and range, with no old outcome beside it', async () => {
  const page = await open(await startServer(), '');
  await retype(goal(page), '40\n');
  await page.getByText('Done.').waitFor();
  for (const text of ['-5', '301']) {
    await retype(goal(page), text);
    expect(await page.getByRole('alert').count()).toBe(0);
    await page.keyboard.press('Enter');
    await shows(page.getByRole('alert')).toBe(
      `Grow to row must be from 0 to 300, but got “${text}”.`,
    );
    expect(await page.getByText('Done.').count()).toBe(0);
  }
});

it('refuses a token that no header can carry, and then takes the right one', async () => {
  const page = await open(await startServer({ token: 'sésame' }), '');
  await button(page, 'Grow').click();
  await paste(page.getByLabel('Token'), 'secret€');
  await page.keyboard.press('Enter');
  await shows(page.getByRole('alert')).toMatch(/^Token must have only .* but got “€” in it/);
  await expectAccessible(page);
  expect(await page.evaluate('sessionStorage.length')).toBe(0);

  // An earlier release has left such a token in the tab.
  await page.evaluate(() => sessionStorage.setItem('disarray-token', 'secret€'));
  await page.reload();
  await button(page, 'Grow').click();
  await paste(page.getByLabel('Token'), 'sésame');
  await page.keyboard.press('Enter');
  await page.getByText('Rows 0 to 100 are stored').waitFor();
});

it('cancels with the token that it asks for', async () => {
  const server = await startServer({ token: 'sesame', limits: { workers: 1 } });
  const mutation = 'mutation { computeCount(kind: DISPLACEMENT, n: 900, k: 100000) { id } }';
  await server.ask(mutation, {}, { headers: { authorization: 'Bearer sesame' } });
  const page = await open(server, '');
  await button(page, 'Cancel').click();
  await retype(page.getByLabel('Token'), 'sesame\n');
  await shows(otherJobs(page)).toContain('Cancelled.');
  expect(await jobStates(server)).toEqual(['CANCELLED']);
  await button(page, 'Dismiss').click();
  await otherJobs(page).waitFor({ state: 'detached' });
});

it('says that a count is done after the user has moved on, and leads back to it', async () => {
  const server = await startServer({ limits: { timeoutSeconds: 1, workers: 1 } });
  const page = await open(server, '#/triangles?n=380&k=12000');
  await button(page, 'Count as a job').waitFor();
  const release = await occupy(server);
  await button(page, 'Count as a job').click();
  await retype(page.getByLabel('Row', { exact: true }), '7');
  await shows(otherJobs(page)).toMatch(/D\(380, 12000\).*Waiting/);
  await release();
  await shows(otherJobs(page)).toMatch(/D\(380, 12000\)Done\. Dismiss/);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'D(380, 12000)' }).click();
  await shows(page.getByLabel('Exact value')).toMatch(/^\d{100,}$/);
  expect(reduced(await page.getByLabel('Exact value').textContent())).toBe(
    modularRows('DISPLACEMENT', 380, 12_000)[380][12_000],
  );
  await page.goBack();
  await shows(page.locator('.value h2')).toContain('D(7, 12000)');
  expect(await otherJobs(page).textContent()).not.toContain('D(380');
});

it('drops a lost job once its rows are stored, and lets the user dismiss another', async () => {
  const server = await launchRestartable(['--workers', '1']);
  const page = await open(server, '#/triangles?kind=MOTZKIN_AREA');
  await page.getByText('Rows 0 to 30 are stored').waitFor();
  await occupy(server);
  await server.data('mutation { growTriangle(kind: DISPLACEMENT, toRow: 60) { id } }');
  await shows(otherJobs(page)).toMatch(/D to row 60.*D\(900/);
  await server.stop();
  await server.start();
  await shows(otherJobs(page)).toMatch(/D to row 60.*A restart.*D\(900.*A restart/);
  await disarray(['grow', '70', '--db', server.db]);
  await shows(otherJobs(page)).toMatch(/^Other jobsD\(900/);
  await button(page, 'Dismiss').click();
  await otherJobs(page).waitFor({ state: 'detached' });
});
