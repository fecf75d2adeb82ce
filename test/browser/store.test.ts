import http from 'node:http';
import { expect, it } from 'vitest';
import { button, expectAccessible, open, retype, shows } from '../support/browser.js';
import { startServer } from '../support/server.js';
import { listen } from '../support/stand-in.js';

const server = await startServer();

it('tells the state of the database, and lists the single counts as they come', async () => {
  const counts = Array.from(
    { length: 10 },
    (_, d) => `a${d}: permutations(n: 200, d: ${d + 1}) { count }`,
  );
  await server.data(`{ ${counts.join(' ')} }`);
  const page = await open(server, '#/triangles');
  await shows(page.getByText('The database has')).toMatch(/\d [kM]B in format \d, and is writable/);
  await page.getByRole('heading', { name: '10 single counts are stored' }).waitFor();

  await retype(page.getByLabel('Row', { exact: true }), '1000');
  await page.getByRole('heading', { name: '11 single counts are stored' }).waitFor();
  const list = page.getByRole('list', { name: 'Single counts' });
  await shows(list.getByRole('listitem').first()).toBe('D(200, 1)199');
  await expectAccessible(page);

  await button(page, 'Next').click();
  await shows(list).toMatch(/^D\(1000, 6\)/);
  await button(page, 'Previous').click();
  await button(page, 'D(200, 1)').click();
  await shows(page.locator('.value h2')).toMatch(/^D\(200, 1\)/);
});

it('opens under a sub-path that was typed without its slash', async () => {
  const proxy = http.createServer((request, response) => {
    const [, path] = /^\/disarray\/?(.*)/.exec(request.url) ?? [];
    if (path === undefined) return response.writeHead(404).end();
    const { method, headers } = request;
    const forwarded = http.request(`${server.url}/${path}`, { method, headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    request.pipe(forwarded);
  });
  const url = await listen(proxy);
  const page = await open({ url }, 'disarray#/sequences?n=10&d=12');
  await page.getByText('|S(10, 12)|').waitFor();
  expect(page.url()).toContain(`${url}/disarray/#/sequences?n=10`);
});
