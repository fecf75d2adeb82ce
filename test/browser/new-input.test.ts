// What was chosen for one input must not pass to the next.
import { expect, it } from 'vitest';
import { button, expectAccessible, open, paste, shows } from '../support/browser.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const SCORES = 'Model,Ann,Bob,Cy\nx,91,88,79\ny,85,80,71\nz,70,82,60\nw,52,49,40';
const RANKS = 'Model,Ann,Bob,Cy\nx,1,1,1\ny,2,3,2\nz,3,2,3\nw,4,4,4';

const firstBox = (page) => page.getByLabel('First list');
const conclusion = (page) => shows(page.locator('blockquote'));

async function openScores() {
  const chosen = {
    layout: 'judges-in-columns',
    highestFirst: '(every judge)',
    top: '2',
    reference: 'Ann',
  };
  const page = await open(
    server,
    `#/rankings?${new URLSearchParams({ first: SCORES, ...chosen })}`,
  );
  await conclusion(page).toContain('the top 2 of 4 items is x > y');
  return page;
}

it('reads a table afresh that is pasted over another', async () => {
  const page = await openScores();
  await paste(firstBox(page), RANKS);
  await button(page, 'Analyse').click();
  await conclusion(page).toContain('on 4 items is x > y > z > w');
  expect(page.url()).not.toMatch(/highestFirst|layout|top|reference/);
  await page.goBack();
  await conclusion(page).toContain('the top 2 of 4 items is x > y');
  await paste(firstBox(page), 'Car,Ann,Bob\np,17,30\nq,25,41\nr,12,38\ns,90,77');
  await button(page, 'Analyse').click();
  await page.getByRole('button', { name: /^highest is best, so/ }).waitFor();
});

it('drops Top for a file and for an example too', async () => {
  const page = await openScores();
  const file = { name: 'ranks.csv', mimeType: 'text/csv', buffer: Buffer.from(RANKS) };
  await page.locator('input[type=file]').first().setInputFiles(file);
  await conclusion(page).toContain('on 4 items is x > y > z > w');
  await page.getByLabel('Top').pressSequentially('2\n');
  await conclusion(page).toContain('the top 2 of 4');
  await button(page, 'Example of five').click();
  await conclusion(page).toContain('on 7 items is');
});

it('keeps the choices when a number is corrected', async () => {
  const page = await openScores();
  await firstBox(page).press('ControlOrMeta+End');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('1');
  await button(page, 'Analyse').click();
  await conclusion(page).toContain('the top 2 of 4 items is x > y');
});

it('names the second box when an old list there blocks a new table', async () => {
  const page = await open(server, '#/rankings?first=p%0Aq%0Ar&second=q%0Ap%0Ar');
  await page.locator('.results').waitFor();
  await paste(firstBox(page), RANKS);
  await button(page, 'Analyse').click();
  await page.getByText('the second box are both filled').waitFor();
  await expectAccessible(page);
  await button(page, 'Use only the first box').click();
  await conclusion(page).toContain('on 4 items is x > y > z > w');
  expect(await page.getByLabel('Second list').inputValue()).toBe('');
});
