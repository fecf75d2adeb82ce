import { buffer } from 'node:stream/consumers';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';
import { launchFirefox, takeDownload } from './firefox.js';

export const isFirefox = Boolean(process.env.FIREFOX);

/** Firefox's own notice of a lost WebSocket, which its driver reports as an error of the page. */
const LOST_SOCKET_NOTICE =
  /^(The connection to|Firefox can’t establish a connection to the server at) ws:/;

const browser = await (isFirefox ? launchFirefox() : launchChromium());
afterAll(() => browser.close());

async function newContext(options) {
  if (!isFirefox) {
    return browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  }
  if (options.colorScheme !== 'dark') return browser.newContext(options);
  const darkBrowser = await launchFirefox('dark');
  onTestFinished(() => darkBrowser.close());
  return darkBrowser.newContext(options);
}

/** A page that fails its test on a script error, or on a request to anywhere else. */
export async function open(at, address, options = {}) {
  const context = await newContext(options);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', ({ message }) => {
    if (!LOST_SOCKET_NOTICE.test(message)) faults.push(message);
  });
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

/**
 * Runs axe-core in both themes, or in Firefox, whose driver cannot change the theme, in the light
 * one. The page's policy bars a script tag, but not the debugger.
 */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  for (const colorScheme of isFirefox ? ['light'] : ['light', 'dark']) {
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

/** The name and the bytes of the file that a click on a control downloads. */
export async function downloadFile(page, control) {
  if (isFirefox) {
    await control.click();
    return takeDownload(browser);
  }
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return { name: file.suggestedFilename(), bytes: await buffer(await file.createReadStream()) };
}

export const download = async (page, control) => (await downloadFile(page, control)).bytes;

/** Types over a field's text. In Firefox, the driver's own `fill` does not reach React. */
export async function retype(field, keys) {
  // In Firefox, the shortcut that selects all works only in the window that is in front.
  await field.page().bringToFront();
  await field.press('ControlOrMeta+a');
  await field.press('Backspace');
  await field.pressSequentially(keys);
}

/** Pastes over a field's text. */
export async function paste(field, text) {
  await field.evaluate((_, copied) => navigator.clipboard.writeText(copied), text);
  await field.press('ControlOrMeta+a');
  await field.press('ControlOrMeta+v');
  await expect.poll(() => field.inputValue()).toBe(text);
}

/** By how many pixels the page is wider than the window, less any scroll bar. */
export const sidewaysOverflow = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

/** The three workers of GraphiQL's editors load last, and need the server for that. */
export async function waitForEditorWorkers(page) {
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(3);
  // Firefox's driver cannot run a script in a worker.
  if (!isFirefox) await Promise.all(page.workers().map((worker) => worker.evaluate('0')));
}

/** Waits until a control has the keyboard's focus. */
export const expectFocus = (control) =>
  expect.poll(() => control.evaluate((own) => own === document.activeElement)).toBe(true);

/** Answers each operation whose text has `word` with an error, until the result is called. */
export async function refuseOperations(page, word) {
  await page.evaluate((refused) => {
    const send = (window.unrefusedFetch ??= window.fetch);
    window.fetch = async (url, init) =>
      init?.body?.includes(refused)
        ? Response.json({ errors: [{ message: 'Too long to wait for.' }] })
        : send(url, init);
  }, word);
  return () => page.evaluate(() => void (window.fetch = window.unrefusedFetch));
}

/** The labels of a chart's axes that an edge of the chart cuts. */
export const cutLabels = (chart) =>
  chart.evaluate((drawing) =>
    [...drawing.querySelectorAll('[aria-label$="tick label"] text')]
      .filter((label) => {
        const own = label.getBoundingClientRect();
        const edges = label.closest('svg').getBoundingClientRect();
        return own.left < edges.left || own.right > edges.right;
      })
      .map((label) => label.textContent),
  );

export const openReadingOptions = (page) => page.getByText('Reading options').click();
