// Steps with whole database files, each of which is safe against a crash.
import { constants, rmSync } from 'node:fs';
import { copyFile, link, mkdtemp, open } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { withFileName } from './failures.js';

/** The files beside a database that hold a part of its contents, by the endings of their names. */
export const JOURNAL_ENDINGS = ['-wal', '-journal'];

/** The scratch folders of this process that exist now. */
const scratchFolders = new Set<string>();

/** Deletes the unfinished copies of a process that is about to end, as on Ctrl-C. */
export function removeScratchFiles(): void {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true });
}

/**
 * Gives an action the path for a scratch file, and deletes what is left of it afterwards. It lies
 * on the same file system as `target`, so that it can take that name in one step.
 */
export async function withScratchFile<Result>(
  target: string,
  action: (scratch: string) => Promise<Result>,
): Promise<Result> {
  const folder = await withFileName(target, () => mkdtemp(`${resolve(target)}.partial-`));
  scratchFolders.add(folder);
  try {
    return await action(join(folder, 'copy.db'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
    scratchFolders.delete(folder);
  }
}

/** Waits until a file has reached the disk. */
export async function flushFile(path: string): Promise<void> {
  const handle = await open(path, 'r+');
  await handle.sync().finally(() => handle.close());
}

/** Waits until the names in a file's folder have reached the disk, where the system can do that. */
export async function flushFolderOf(path: string): Promise<void> {
  const handle = await open(dirname(path), 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/** Gives a file a second name. It fails with EEXIST, and never overwrites, if the name is taken. */
export async function addName(path: string, name: string): Promise<void> {
  try {
    await link(path, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') throw error;
    // Some file systems, such as that of a memory stick, have no hard links.
    await copyFile(path, name, constants.COPYFILE_EXCL);
    await flushFile(name);
  }
}
