import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, scratch } from './harness.js';

const source = fileURLToPath(new URL('last-fall-gmp.cpp', import.meta.url));
const program = join(scratch, 'last-fall-gmp');
const times = new Map();

export function buildBaseline() {
  const flags = ['-O3', '-march=native', source, '-lgmpxx', '-lgmp', '-o', program];
  const { status, stderr, error } = spawnSync('g++', flags, { encoding: 'utf8' });
  if (status === 0) return;
  console.error(`The baseline did not build: ${error?.message ?? stderr.split('\n')[0]}
It needs g++ and GMP.
  Debian, Ubuntu: sudo apt-get install g++ libgmp-dev
  Fedora:         sudo dnf install gcc-c++ gmp-devel
  macOS:          xcode-select --install; brew install gmp
                  export CPATH="$(brew --prefix)/include" LIBRARY_PATH="$(brew --prefix)/lib"`);
  process.exit(1);
}

/** The baseline's seconds for rows 0..n of D or M. With no arguments, the unit B. */
export function baseline(letter = 'D', n = 200) {
  const key = `${letter}${n}`;
  if (!times.has(key)) {
    const runs = Array.from({ length: n > 200 ? 1 : 3 }, () => {
      const start = performance.now();
      execFileSync(program, [letter, String(n)], { stdio: 'ignore' });
      return (performance.now() - start) / 1000;
    });
    times.set(key, median(runs));
  }
  return times.get(key);
}
