import { createHash } from 'node:crypto';

/** From programs that share no code with this project. */
export { default as expected } from './values.json';

/**
 * SHA-256 of the non-blank lines of the OEIS b-files, rows 0..50 (The OEIS Foundation, CC BY-SA 4.0).
 * A062869: Olivier Gérard, b-file by Daniel Graf and Alois P. Heinz.
 * A129181: Emeric Deutsch, b-file by Alois P. Heinz.
 */
export const bFileSha256 = {
  DISPLACEMENT: 'ba25cd044d389c6fcc34a0e2f82186793796cc8e58b2638870fc7d9ee62301e0',
  MOTZKIN_AREA: 'a11940c31098bd23f9f895d8a10b39578fb12a5e3bcd07c82caa8c6e298922ab',
};

export const sha256 = (text) => createHash('sha256').update(text).digest('hex');
export const rowSha256 = (values) => sha256(values.map((value) => `${value}\n`).join(''));
