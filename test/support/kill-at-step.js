// Kills the process just before its nth change to the names or the permissions of files.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

let stepsLeft = Number(process.env.KILL_AT_STEP);

for (const name of ['mkdtemp', 'open', 'chmod', 'link', 'rename', 'rm']) {
  const original = fs.promises[name];
  fs.promises[name] = (...args) => {
    if (--stepsLeft === 0) process.kill(process.pid, 'SIGKILL');
    return original(...args);
  };
}
syncBuiltinESMExports();
