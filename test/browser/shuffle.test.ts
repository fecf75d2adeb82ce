import { expect, it } from 'vitest';
import { drawShuffle, shuffle } from '../../src/index.js';
import {
  button,
  download,
  expectAccessible,
  expectFocus,
  open,
  paste,
  retype,
  shows,
  sidewaysOverflow,
} from '../support/browser.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const LETTERS = [...'abcdefghij'];
const PHONE = { viewport: { width: 320, height: 640 } };

const address = (settings, items = LETTERS) =>
  `#/shuffle?${new URLSearchParams({ list: items.join('\n'), seed: 7, ...settings })}`;
const fragmentOf = (page) => page.evaluate(() => location.hash);
const seedOf = async (page) => Number(/seed=(\d+)/.exec(await fragmentOf(page))[1]);
const songs = (length) => Array.from({ length }, (_, index) => `Song ${index + 1}`);
const asLines = (items) => `${items.join('\n')}\n`;

const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const listBox = (page) => page.getByRole('textbox', { name: 'List, one item to a line' });
const column = (page, number) => page.locator(`tbody tr > :nth-child(${number})`);
const showsItems = (page) =>
  expect.poll(() => column(page, 2).allTextContents(), { timeout: 30_000 });

async function copied(page) {
  await button(page, 'Copy list').click();
  await button(page, 'Copied').waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The shared `paste` waits for the box to hold the text, which it does not for a long list. */
async function pasteOver(page, text) {
  await page.evaluate((own) => navigator.clipboard.writeText(own), text);
  await listBox(page).press('ControlOrMeta+a');
  await listBox(page).press('ControlOrMeta+v');
}

/** Gives a function that lists the bodies of the page's requests for a shuffle from now on. */
async function recordRequests(page) {
  // Firefox's driver does not tell a request's body, so the page itself keeps them.
  await page.evaluate(() => {
    const send = window.fetch;
    window.shuffleRequests = [];
    window.fetch = (url, init) => {
      if (init?.body?.includes('query Shuffle')) window.shuffleRequests.push(init.body);
      return send(url, init);
    };
  });
  return () => page.evaluate(() => window.shuffleRequests);
}

it('opens on an example, with an address that repeats each shuffle', async () => {
  const page = await open(server, '#/shuffle');
  await page.waitForURL(/seed=/);
  const months = (await listBox(page).inputValue()).split('\n');
  const firstSeed = await seedOf(page);
  await showsItems(page).toEqual(shuffle(months, { disorder: 0.25, seed: firstSeed }));
  await expectAccessible(page);

  await button(page, 'Shuffle again').press('Enter');
  const seed = await seedOf(page);
  expect(seed).not.toBe(firstSeed);
  await showsItems(page).toEqual(shuffle(months, { disorder: 0.25, seed }));
  await expectFocus(button(page, 'Shuffle again'));
  const other = await open(server, await fragmentOf(page));
  await showsItems(other).toEqual(shuffle(months, { disorder: 0.25, seed }));

  await page.goBack();
  await showsItems(page).toEqual(shuffle(months, { disorder: 0.25, seed: firstSeed }));
});

it.each([
  ['disorder', 'Disorder', { disorder: 0.6 }, 'each is equally likely'],
  ['totalDisplacement', 'Total displacement', { totalDisplacement: 24 }, 'each is equally likely'],
  ['maxMove', 'Cap on each move', { maxMove: 3 }, 'only approximately uniform'],
  ['ordinary', undefined, {}, 'an ordinary shuffle'],
])('shuffles by %s as the library does', async (way, label, amount, methodWords) => {
  const page = await open(server, address({}));
  await page.getByLabel('How much').selectOption(way);
  if (label) await retype(field(page, label), String(amount[way]));
  await retype(field(page, 'Seed'), '-12');
  await showsItems(page).toEqual(shuffle(LETTERS, { ...amount, seed: -12 }));

  await page.getByLabel('No item stays in its place').check();
  const options = { ...amount, derangement: true, seed: -12 };
  await showsItems(page).toEqual(shuffle(LETTERS, options));
  const { method } = drawShuffle(LETTERS.length, options);
  await shows(page.locator('.method')).toMatch(new RegExp(`${methodWords}.*${method}, seed -12`));
  const other = await open(server, await fragmentOf(page));
  await showsItems(other).toEqual(shuffle(LETTERS, options));
});

it('tells how far each item went, and sums the moves up', async () => {
  const items = LETTERS.slice(0, 6);
  const options = { totalDisplacement: 8, seed: 1 };
  expect(drawShuffle(6, options).values).toEqual([5, 2, 1, 4, 3, 6]);
  const page = await open(server, address({ by: 'totalDisplacement', ...options }, items));
  await showsItems(page).toEqual([...'ebadcf']);
  expect(await column(page, 1).allTextContents()).toEqual([...'123456']);
  expect(await column(page, 3).allTextContents()).toEqual([...'521436']);
  const moves = await column(page, 4).allTextContents();
  expect(moves).toEqual(['4 ↑', 'stayed', '2 ↓', 'stayed', '2 ↓', 'stayed']);
  const bars = await page.locator('.bar').evaluateAll((all) => all.map((bar) => bar.style.width));
  expect(bars).toEqual(['100%', '50%', '50%']);
  expect(await page.locator('.results strong').allTextContents()).toEqual(['8', '4', '3']);
});

it('makes one request and one step to undo of a drag, and shows no result during it', async () => {
  const page = await open(server, address({ disorder: 0 }));
  await showsItems(page).toEqual(LETTERS);
  const requests = await recordRequests(page);
  const steps = await page.evaluate(() => history.length);
  // The page's clock stands still, so that a slow machine cannot put a pause into the drag.
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);

  const { x, y, width, height } = await page.getByRole('slider').boundingBox();
  await page.mouse.move(x + 5, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width, y + height / 2, { steps: 30 });
  await page.mouse.up();
  expect(await page.locator('table').count()).toBe(0);
  expect(await button(page, 'Copy list').count()).toBe(0);

  await page.clock.resume();
  await showsItems(page).toEqual(shuffle(LETTERS, { disorder: 1, seed: 7 }));
  expect(await requests()).toHaveLength(1);
  expect(await page.evaluate(() => history.length)).toBe(steps + 1);

  await page.getByRole('slider').press('Home');
  await page.getByRole('slider').press('ArrowRight');
  expect(await field(page, 'Disorder').inputValue()).toBe('0.0001');
});

it('drops an answer that comes after the settings have changed', async () => {
  const page = await open(server, address({ disorder: 0 }));
  await showsItems(page).toEqual(LETTERS);
  const held = [];
  await page.route('**/graphql', (route) => void held.push(route), { times: 1 });
  await page.getByRole('slider').press('End');
  await expect.poll(() => held.length, { timeout: 30_000 }).toBe(1);
  expect(await page.locator('table').count()).toBe(0);

  await retype(field(page, 'Disorder'), '0.3');
  const expected = shuffle(LETTERS, { disorder: 0.3, seed: 7 });
  await showsItems(page).toEqual(expected);
  await held[0].continue();
  expect(await copied(page)).toBe(asLines(expected));
});

it('keeps every key, the caret and the focus while the address follows the typing', async () => {
  const page = await open(server, address({ by: 'ordinary' }, ['z']));
  await showsItems(page).toEqual(['z']);
  await listBox(page).press('ControlOrMeta+Home');
  let typed = '';
  for (const key of ' a&\nb+\n') {
    await page.keyboard.type(key);
    typed += key;
    await showsItems(page).toEqual(shuffle(`${typed}z`.split('\n'), { seed: 7 }));
  }
  expect(await listBox(page).inputValue()).toBe(`${typed}z`);
  await expectFocus(listBox(page));

  await button(page, 'Clear').click();
  await shows(page.getByRole('status')).toContain('Type or paste a list');
  await page.reload();
  await shows(page.getByRole('status')).toContain('Type or paste a list');
});

it('keeps an edit out of the address of the view that is opened next', async () => {
  const page = await open(server, address({ disorder: 0 }));
  await showsItems(page).toEqual(LETTERS);
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.getByRole('slider').press('End');
  await page.getByRole('link', { name: 'Rankings' }).click();
  await page.clock.runFor(1000);
  expect(await fragmentOf(page)).toBe('#/rankings');

  await page.clock.resume();
  await page.getByRole('link', { name: 'Shuffle' }).click();
  await showsItems(page).toEqual(shuffle(LETTERS, { disorder: 1, seed: 7 }));
});

it('keeps any text as it is, on a phone, and sends none of it to the server', async () => {
  const items = ['<img src=x>', 'twin', 'twin', '', '\u202eשלום', '  a\tb ', 'long'.repeat(200)];
  const page = await open(server, address({ by: 'ordinary' }, []), PHONE);
  const requests = await recordRequests(page);
  await pasteOver(page, `${items.join('\r\n')}\r\n`);
  const expected = shuffle(items, { seed: 7 });
  const shown = expected.map((item) => item || '(blank line)');
  await showsItems(page).toEqual(shown);
  await page.getByText('7 items, counting 1 blank line').waitFor();
  expect(await copied(page)).toBe(asLines(expected));
  expect(String(await download(page, button(page, 'Download list')))).toBe(asLines(expected));
  expect(await requests()).toHaveLength(1);
  expect((await requests())[0]).not.toContain('twin');
  expect(await sidewaysOverflow(page)).toBe(0);
  await expectAccessible(page);

  const other = await open(server, await fragmentOf(page));
  await showsItems(other).toEqual(shown);
});

it('offers the text to select where the browser has no clipboard', async () => {
  const page = await open(server, address({ by: 'ordinary' }), PHONE);
  await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await button(page, 'Copy list').click();
  await button(page, 'The browser refused: select the text instead').waitFor();
  await page.getByText('As plain text').click();
  const text = await field(page, 'Shuffled list as text').inputValue();
  expect(text).toBe(asLines(shuffle(LETTERS, { seed: 7 })));
  expect(await sidewaysOverflow(page)).toBe(0);
});

it('asks again for a list that the address cannot hold, and repeats its shuffle', async () => {
  const items = songs(600);
  const page = await open(server, address({ by: 'maxMove', maxMove: 5 }));
  await paste(listBox(page), items.join('\n'));
  await shows(page.getByRole('note')).toContain('too long for the page’s address');
  const expected = asLines(shuffle(items, { maxMove: 5, seed: 7 }));
  expect(await copied(page)).toBe(expected);
  expect(await fragmentOf(page)).not.toContain('Song');

  const other = await open(server, await fragmentOf(page));
  await shows(other.getByRole('status')).toContain('Paste the same list again');
  expect(await listBox(other).inputValue()).toBe('');
  await paste(listBox(other), items.join('\n'));
  expect(await copied(other)).toBe(expected);
});

it('shuffles 50,000 lines with few of them in the page, and refuses one more', async () => {
  const items = songs(50_000);
  const page = await open(server, address({ by: 'ordinary' }));
  await pasteOver(page, asLines(items));
  const expected = shuffle(items, { seed: 7 });
  expect(await copied(page)).toBe(asLines(expected));
  expect(await listBox(page).inputValue()).toMatch(/^Song 1\n.*49,995 more items$/s);
  await page.getByRole('group', { name: 'The shuffled list' }).press('End');
  await shows(column(page, 2).last()).toBe(expected.at(-1));
  expect(await column(page, 2).count()).toBeLessThan(100);

  await pasteOver(page, asLines(songs(50_001)));
  await shows(page.getByRole('alert')).toContain(
    'This list has 50,001 items, but the server shuffles at most 50,000.',
  );
});

it('puts a long paste at the caret, and lets the whole list be edited', async () => {
  const items = songs(1500);
  const page = await open(server, address({ by: 'ordinary' }, ['last']));
  await page.evaluate((text) => navigator.clipboard.writeText(text), asLines(items));
  await listBox(page).press('ControlOrMeta+Home');
  await listBox(page).press('ControlOrMeta+v');
  await button(page, 'Edit').click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('\nmore');
  expect(await copied(page)).toBe(asLines(shuffle([...items, 'last', 'more'], { seed: 7 })));
});

it.each([
  [
    { by: 'totalDisplacement', totalDisplacement: 7 },
    'For a shuffle of 10 items, totalDisplacement must be an even number from 0 to 50, but got 7.',
  ],
  [
    { by: 'maxMove', maxMove: 0, derangement: 'yes' },
    'For a derangement of 10 items, maxMove must be at least 1, but got 0.',
  ],
  [{ list: 'a', derangement: 'yes' }, 'A derangement needs at least 2 items'],
  [{ disorder: '1,5' }, 'Disorder must be a number from 0 to 1, such as 0.25, but got “1,5”.'],
  [{ seed: '' }, 'Seed must be a whole number'],
  [{ by: 'constructor' }, 'by must be one of'],
  [{ derangement: 'true' }, 'derangement must be one of yes, no'],
])('refuses %j in the words of the form', async (settings, message) => {
  const page = await open(server, address(settings));
  await shows(page.getByRole('alert')).toContain(message);
  expect(await button(page, 'Copy list').count()).toBe(0);
});
