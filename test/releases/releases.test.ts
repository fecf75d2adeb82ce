import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildSchema, findBreakingChanges, findDangerousChanges } from 'graphql';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { commandsOf, promisesIn } from './commands.js';
import { brokenExports, exportsOf } from './exports.js';

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const missing = (released, current) => released.filter((promise) => !current.includes(promise));

function brokenSchema(...sources) {
  const schemas = sources.map((source) => buildSchema(source));
  const defaults = findDangerousChanges(...schemas).filter(
    ({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE',
  );
  return [...findBreakingChanges(...schemas), ...defaults].map(({ description }) => description);
}

const releases = fs
  .readdirSync('test/releases', { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

it('has the first release', () => expect(releases).toContain('54bd560'));

describe('what was released', () => {
  let exports, commands;
  beforeAll(async () => {
    [exports, commands] = [exportsOf('.'), await commandsOf('.')];
  });

  describe.each(releases)('in %s', (release) => {
    const recorded = (file) => read('test/releases', release, file);

    it('is still in the schema', () => {
      expect(brokenSchema(recorded('schema.graphql'), read('schema.graphql'))).toEqual([]);
    });

    it('is still exported by the library and the client', () => {
      expect(brokenExports(JSON.parse(recorded('exports.json')), exports)).toEqual([]);
    });

    it('is still on the command line', () => {
      expect(missing(JSON.parse(recorded('commands.json')), commands)).toEqual([]);
    });
  });
});

describe('the check', () => {
  it.each([
    ['count: Int!', 'size: Int!', 1],
    ['count: Int!', 'count: Int', 1],
    ['= true', '= false', 1],
    ['= true', '= true, seed: Int!', 1],
    ['= true', '= true, seed: Int', 0],
  ])('of the schema, where %s becomes %s, finds %i', (from, to, breaks) => {
    const schema = 'type Query { count: Int!, time(lazy: Boolean = true): Int }';
    expect(brokenSchema(schema, schema.replace(from, to))).toHaveLength(breaks);
  });

  /** The record of a package with one entry for each text. */
  function recordOf(declarations) {
    const root = fs.mkdtempSync(path.join(os.tmpdir(), 'disarray-'));
    onTestFinished(() => fs.rmSync(root, { recursive: true }));
    declarations.forEach((text, i) => fs.writeFileSync(path.join(root, `${i}.d.ts`), text));
    const exports = Object.fromEntries(declarations.map((_, i) => [i, { types: `${i}.d.ts` }]));
    fs.writeFileSync(path.join(root, 'package.json'), JSON.stringify({ name: 'p', exports }));
    return exportsOf(root);
  }

  it('of the exports tells a break from an addition', () => {
    const source = `
      export type Code = 'BUSY' | 'TIMEOUT';
      export declare function count(n: number, options?: { seed?: number }): bigint;
      export declare function createClient(): { row: (n: number) => Promise<{ sum: bigint }> };`;
    const changes = [
      ['function count', 'function size', 'count is gone'],
      ['type Code', 'type Other', 'type Code is gone'],
      [" | 'TIMEOUT'", '', "type Code was 'BUSY' | 'TIMEOUT', and is 'BUSY'"],
      ['): bigint', '): bigint | null', 'count() was bigint, and is bigint | null'],
      ['options?', 'options', 'count(1) was object | undefined, and is object'],
      ['seed?', 'state?', 'count(1).seed is gone'],
      ['seed?', 'size: number; seed?', 'count(1).size is new and required'],
      ['row:', 'rows:', 'createClient().row is gone'],
      ['(n: number)', '(n: number, d: number)', 'createClient().row(1) is new and required'],
      ['sum: bigint', 'sum: string', 'createClient().row()[].sum was bigint, and is string'],
      ["'TIMEOUT'", "'TIMEOUT' | 'LOCKED'"],
      ['seed?', 'size?: number; seed?'],
      ['(n: number)', '(n: number | bigint, d?: number)'],
      ['sum: bigint', 'sum: bigint; id: string'],
    ];
    const broken = brokenExports(
      recordOf(changes.map(() => source)),
      recordOf(changes.map(([from, to]) => source.replace(from, to))),
    );
    changes.forEach(([, to, message], i) => {
      const found = broken.filter((line) => line.startsWith(`p/${i} `));
      expect(found[0], to).toBe(message && `p/${i} ${message}`);
    });
  });

  it.each([
    ['<n> <d>', '<n> <d> <k>', 'takes 2 arguments'],
    ['<n> <d>', '<d> <n>', 'argument 1 is n'],
    ['--json', '--yaml', '--json'],
    ['--json', '--json <style>', '--json'],
    ['DATABASE_URL', 'DB', '--db reads DATABASE_URL'],
    ['a.db', 'b.db', '--db defaults to a.db'],
    [', "2"', '', 'n may be 2'],
    ['<n> <d>', '<n> <d> [k]', undefined],
    ['--json', '-j, --json', undefined],
  ])('of the commands, where %s becomes %s, misses %s', (from, to, promise) => {
    const help = `Usage: disarray count [options] <n> <d>

Arguments:
  n            items (choices: "1", "2")

Options:
  --db <file>  the file (default: "a.db", env:
               DATABASE_URL)
  --json       print JSON`;
    const [first] = missing(promisesIn(help), promisesIn(help.replace(from, to)));
    expect(first).toBe(promise && `disarray count ${promise}`);
  });
});
