import fc from 'fast-check';
import { afterEach } from 'vitest';

fc.configureGlobal({ seed: 20160601, numRuns: 100 });

// Servers log to stderr, and many tests provoke that. It is shown only for a test that fails.
const { write } = process.stderr;
const logged = [];
process.stderr.write = (text, ...rest) =>
  String(text).startsWith('{"level":')
    ? logged.push(text) > 0
    : write.call(process.stderr, text, ...rest);
afterEach(({ task }) => {
  const lines = logged.splice(0);
  if (task.result?.state === 'fail') write.call(process.stderr, lines.join(''));
});
