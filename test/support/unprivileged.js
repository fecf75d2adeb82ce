// For `node --import`. File modes do not bind root, so root becomes nobody before the database opens.
// Nobody may be unable to read the checkout, so whatever loads late is loaded first.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';

const NOBODY = 65_534;

if (isMainThread && process.getuid() === 0) {
  const { Store } = await import(new URL('../../dist/store/store.js', import.meta.url).href);
  const { open } = Store;
  Store.open = async (...args) => {
    const folder = mkdtempSync(join(tmpdir(), 'disarray-'));
    const scratch = await open(join(folder, 'scratch.db'), 1);
    await scratch.lastRow('DISPLACEMENT');
    await scratch.close();
    rmSync(folder, { recursive: true });
    process.setgroups([]);
    process.setgid(NOBODY);
    process.setuid(NOBODY);
    return open(...args);
  };
}
