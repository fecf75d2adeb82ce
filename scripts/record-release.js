// Usage: npm run release:record -- <name> [a built checkout, by default this one]
import fs from 'node:fs';
import path from 'node:path';
import { commandsOf } from '../test/releases/commands.js';
import { exportsOf } from '../test/releases/exports.js';

const [name, root = '.'] = process.argv.slice(2);
const folder = path.join('test/releases', name ?? '');
if (fs.existsSync(folder)) {
  console.error('Name a release that is not yet in test/releases/, such as its commit.');
  process.exit(1);
}

const records = { exports: exportsOf(root), commands: await commandsOf(root) };
fs.mkdirSync(folder);
fs.copyFileSync(path.join(root, 'schema.graphql'), path.join(folder, 'schema.graphql'));
for (const [file, record] of Object.entries(records))
  fs.writeFileSync(path.join(folder, `${file}.json`), `${JSON.stringify(record, null, 2)}\n`);
