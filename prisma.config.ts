import { defineConfig } from 'prisma/config';

// These commands never run the native schema engine, but download it unless this names a file.
if (['generate', 'validate', 'format'].includes(process.argv[2])) {
  process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;
}

export default defineConfig({
  schema: 'prisma/schema.prisma',
  migrations: { path: 'prisma/migrations' },
  datasource: { url: process.env.DATABASE_URL ?? 'file:./disarray.db' },
});
