// Runs before any package exists, so it imports none.
import { spawnSync } from 'node:child_process';
import { isStamped } from './stamps.js';

if (!isStamped('install', ['package-lock.json'])) {
  console.error('Installing packages. Where sqlite3 has to compile, this takes a few minutes.');
  const { status } = spawnSync('npm ci --include=dev --loglevel=error', {
    shell: true,
    stdio: ['ignore', 2, 2],
    // Keeps Prisma from downloading a schema engine that nothing here runs.
    env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1', ...process.env },
  });
  process.exitCode = status ?? 1;
}
