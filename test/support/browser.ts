import { buffer } from 'node:stream/consumers';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';

const browser = await launchChromium();
afterAll(() => browser.close());

/** A page that fails its test on a script error, or on a request to anywhere else. */
export async function open(at, address, options = {}) {
  const context = await browser.newContext({
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => message.text().includes('Content Security Policy') && faults.push(message.text()),
  );
  page.on(
    'request',
    (request) =>
      /^http/.test(request.url()) &&
      !request.url().startsWith(at.url) &&
      faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${at.url}/${address}`);
  return page;
}

export const shows = (locator) => expect.poll(() => locator.textContent(), { timeout: 30_000 });
export const button = (page, name) => page.getByRole('button', { name, exact: true });

/** GraphiQL's editors take a theme later than the page, and then show plain text for a moment. */
async function editorsFollow(page, colorScheme) {
  const vanishes = (locator) => expect.poll(() => locator.count(), { timeout: 30_000 }).toBe(0);
  await vanishes(page.locator(`.monaco-editor.${colorScheme === 'dark' ? 'vs' : 'vs-dark'}`));
  await page.evaluate('new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))');
  const coloured = page.locator('[class^=mtk]:not(.mtk1)');
  await vanishes(page.locator('.view-lines:visible', { hasText: /\w/, hasNot: coloured }));
}

/** Runs axe-core in both themes. The page's policy bars a script tag, but not the debugger. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await editorsFollow(page, colorScheme);
    const { violations, passes } = await page.evaluate('axe.run()');
    expect(passes.length).toBeGreaterThan(0);
    expect(
      violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html}: ${failureSummary}`),
      ),
      `in the ${colorScheme} theme`,
    ).toEqual([]);
  }
}

/** The bytes that a click on a control downloads. */
export async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return buffer(await file.createReadStream());
}

export const openReadingOptions = (page) => page.getByText('Reading options').click();
