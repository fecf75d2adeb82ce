// For `node --import`. File modes do not bind root, so root becomes nobody before the database opens.
// Nobody may be unable to read the checkout, so whatever loads late is loaded first.
import { mkdtempSync, promises, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';

const NOBODY = 65_534;

if (isMainThread && process.getuid() === 0) {
  const { Store } = await import(new URL('../../dist/store/store.js', import.meta.url).href);
  const folder = mkdtempSync(join(tmpdir(), 'disarray-'));
  const scratch = await Store.open(join(folder, 'scratch.db'), 1);
  await scratch.lastRow('DISPLACEMENT');
  await scratch.close();
  rmSync(folder, { recursive: true });

  // Opening a database begins with making its folder.
  const { mkdir } = promises;
  promises.mkdir = (...args) => {
    process.setgroups([]);
    process.setgid(NOBODY);
    process.setuid(NOBODY);
    return mkdir(...args);
  };
  syncBuiltinESMExports();
}
