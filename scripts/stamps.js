// A step is skipped while the hash of its inputs equals the one stamped when it last succeeded.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const folder = 'node_modules/.cache/disarray';

/** The files at or below a path, in a fixed order. */
function filesIn(root) {
  if (!fs.statSync(root).isDirectory()) return [root];
  return fs
    .readdirSync(root)
    .sort()
    .flatMap((name) => filesIn(path.posix.join(root, name)));
}

function hashOf(inputs) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(fs.readFileSync(file));
  return hash.digest('hex');
}

export function isStamped(step, inputs) {
  const file = path.join(folder, step);
  return fs.existsSync(file) && fs.readFileSync(file, 'utf8') === hashOf(inputs);
}

export function stamp(step, inputs) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, step), hashOf(inputs));
}

export function unstamp(step) {
  fs.rmSync(path.join(folder, step), { force: true });
}
