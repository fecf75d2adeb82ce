/**
 * The built worker. This module runs two folders below the package's root, whether it is loaded
 * from dist/compute/ or as a part of the command's bundle in dist/cli/.
 */
export const WORKER_FILE = new URL('../../dist/compute/worker.js', import.meta.url);
