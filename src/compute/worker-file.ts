/**
 * The URL of the built worker. The relative path is right from both places where this module can
 * run: dist/compute/, and the command's bundle in dist/cli/.
 */
export const WORKER_FILE = new URL('../../dist/compute/worker.js', import.meta.url);
