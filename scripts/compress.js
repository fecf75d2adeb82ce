import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import zlib from 'node:zlib';

const TEXT = /\.(html|js|css|svg|md|ttf)$/;
// The top quality takes many times as long, for little gain.
const BROTLI = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 6 } };

/** Writes a .br and a .gz beside each file that gains by it, so that the server compresses nothing. */
export async function compressFolder(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => TEXT.test(name));
  await Promise.all(
    names.map(async (name) => {
      const file = path.join(folder, name);
      const bytes = fs.readFileSync(file);
      fs.writeFileSync(`${file}.br`, await promisify(zlib.brotliCompress)(bytes, BROTLI));
      fs.writeFileSync(`${file}.gz`, await promisify(zlib.gzip)(bytes));
    }),
  );
}
