import { readdirSync } from 'node:fs';

/** The path of each page of the manual. */
export const manualPages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
