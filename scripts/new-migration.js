// Writes the migration from the committed prisma/schema.prisma to the edited one.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { schemaDiff } from './schema-diff.js';

const name = process.argv[2];
if (!/^\w+$/.test(name ?? '')) {
  console.error('Usage: npm run migration -- <name_in_snake_case>');
  process.exit(2);
}

const committed = spawnSync('git', ['show', 'HEAD:prisma/schema.prisma'], { encoding: 'utf8' });
const edited = fs.readFileSync('prisma/schema.prisma', 'utf8');
const sql = await schemaDiff(committed.status === 0 ? committed.stdout : null, edited);
const timestamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
const folder = `prisma/migrations/${timestamp}_${name}`;
fs.mkdirSync(folder);
fs.writeFileSync(`${folder}/migration.sql`, sql);
console.log(`${folder}/migration.sql`);
