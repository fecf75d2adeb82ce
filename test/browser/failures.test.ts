import { expect, it } from 'vitest';
import { button, expectAccessible, open, refuseOperations, shows } from '../support/browser.js';
import { launchServer } from '../support/process.js';
import { newFile, startServer } from '../support/server.js';

const server = await startServer();
const view = (page, name) => page.getByRole('navigation').getByRole('link', { name });
const openGraphiQL = (page) => view(page, 'GraphiQL').click();
const openFormula = (page) => button(page, 'Closed form').click();

it.each([
  ['graphiql*', openGraphiQL, 'The GraphiQL view', '.view-lines:has-text("CountAndSample")'],
  ['register*.js', openGraphiQL, 'The GraphiQL view', '.view-lines:has-text("CountAndSample")'],
  ['formula*', openFormula, 'The formula', '.katex'],
])('says that assets/%s did not load, and tries again', async (files, ask, name, loaded) => {
  const page = await open(server, '#/triangles');
  await page.route(`**/assets/${files}`, (route) => route.abort());
  await ask(page);
  await shows(page.getByRole('alert')).toContain(`${name} could not be shown.`);
  expect(await view(page, 'Sampling').isVisible()).toBe(true);
  await page.unrouteAll();
  await button(page, 'Reload and try again').click();
  await page.locator(loaded).waitFor();
});

it('says that a server which hangs does not answer, and goes on when it does', async () => {
  const hanging = await launchServer(['--db', newFile()]);
  const page = await open(hanging, '#/sampling?n=10&d=12');
  const permutation = page.getByLabel('Permutation', { exact: true });
  await permutation.waitFor();
  hanging.child.kill('SIGSTOP');
  await button(page, 'Draw').click();
  await shows(page.getByRole('alert')).toContain('The server does not answer');
  await shows(page.getByRole('status')).toBe('Waiting for the server to answer…');
  await expectAccessible(page);
  hanging.child.kill('SIGCONT');
  await permutation.waitFor();
  await page.getByRole('alert').waitFor({ state: 'detached' });
});

const PANEL = 'rankings?first=Item,A,B,C%0Ap,1,1,2%0Aq,2,2,1%0Ar,3,3,3';

it.each([
  ['Plot', 'sampling?n=8&d=9&chain=LAZY', 'mixingTime', 'text=The mixing time is 756'],
  ['Draw', 'sampling?n=8&d=9&seed=1&keepSeed=yes', 'sample(', 'text=Drawn by'],
  ['Count again', 'sampling?n=8&d=9', 'CountPermutations', '.size'],
  ['List', 'sequences?n=8&d=9', 'query BuildingSequences', 'tbody'],
  ['List', 'sequences?n=8&d=9', 'query CountBuildingSequences', 'tbody'],
  ['Analyse', PANEL, 'agreement', '.finding'],
  ['Apply', PANEL, 'query Consensus', '.ordering'],
  ['Try again', 'shuffle?seed=1', 'query Shuffle', '.results'],
  ['Show the model', 'rankings?n=5&value=1', 'query Mallows', '.results'],
])('asks again when %s is pressed after an error', async (name, address, operation, result) => {
  const page = await open(server, '#/triangles');
  const allow = await refuseOperations(page, operation);
  await page.goto(`${server.url}/#/${address}`);
  await shows(page.getByRole('alert')).toContain('Too long to wait for.');
  await allow();
  await button(page, name).click();
  await page.locator('main:visible').locator(result).first().waitFor();
  expect(await page.getByRole('alert').count()).toBe(0);
});
