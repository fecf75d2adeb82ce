// Runs the JavaScript examples of the manual and of TSDoc. An example is a complete program. Each
// of its imports takes one line, and a comment after a `console.log` says what that call prints.
import { format } from 'node:util';
import { expect, vi } from 'vitest';
import { WebSocket } from 'ws';

const OWN_ENTRIES = {
  disarray: '../../src/index.js',
  'disarray/client': '../../src/client/index.js',
};

/** Examples name the default address, which stands for the test's own server. */
const DEFAULT_HOST = '127.0.0.1:4000';

const AsyncFunction = (async () => {}).constructor;

/** The code of each fenced `js` block in a Markdown text. */
export function programsIn(markdown) {
  return [...markdown.matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code);
}

/** Runs a program as the body of a function, whose parameters take the place of its imports. */
async function linesPrintedBy(code, server) {
  const importLists = [];
  const modules = [];
  for (const [, list, name] of code.matchAll(/^import (\{.*\}) from '(.*)';$/gm)) {
    importLists.push(list);
    modules.push(await import(OWN_ENTRIES[name] ?? name));
  }
  const body = code.replace(/^import .*$/gm, '').replaceAll(DEFAULT_HOST, new URL(server.url).host);
  const run = new AsyncFunction('console', ...importLists, body);

  // Node 20 has no WebSocket of its own.
  vi.stubGlobal('WebSocket', WebSocket);
  const printed = [];
  await run({ log: (...values) => printed.push(format(...values)) }, ...modules);
  return printed;
}

/** Fails unless the program promises some output in its comments, and prints all of that. */
export async function expectPrintsWhatItSays(code, server) {
  const printed = await linesPrintedBy(code, server);
  const promised = [...code.matchAll(/console\.log\(.*; \/\/ (.*)/g)].map(([, text]) => text);
  expect(promised).not.toEqual([]);
  expect(printed).toEqual(expect.arrayContaining(promised));
}
