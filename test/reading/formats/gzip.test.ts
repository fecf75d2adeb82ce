import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { openInput } from '../../../src/reading/formats/index.js';
import { open, refusal, shown } from './support.js';

const MEMBERS = ['x,1\n', 'y,2\n', 'z,3\n'].map((text) => gzipSync(text));
const CELLS = 'x|1 / y|2 / z|3';

describe('gzip', () => {
  it.each([0, 1, 2, 3, 4, 9, 512, 20_000])('reads all members before %i zeros', async (count) => {
    const padding = Buffer.alloc(count);
    expect(await shown(Buffer.concat([...MEMBERS, padding]))).toBe(CELLS);
    expect(await shown(Buffer.concat([...MEMBERS, gzipSync(''), padding]))).toBe(CELLS);
  });

  it('reads members that end anywhere around a step of inflating', async () => {
    for (let length = 8140; length < 8180; length++) {
      const name = 'w'.repeat(length);
      const first = gzipSync(`${name},0\n`, { level: 0 });
      expect(await shown(Buffer.concat([first, ...MEMBERS]))).toBe(`${name}|0 / ${CELLS}`);
    }
  });

  it.each([0, 1, 2])('checks each byte of the trailer of member %i', async (member) => {
    for (let fromEnd = 1; fromEnd <= 8; fromEnd++) {
      const members = MEMBERS.map((bytes) => Buffer.from(bytes));
      members[member][members[member].length - fromEnd] ^= 1;
      await expect(open(Buffer.concat(members))).rejects.toMatchObject(refusal(/damaged/));
    }
  });

  it('refuses a file that is cut short anywhere in its last member', async () => {
    const whole = Buffer.concat(MEMBERS);
    for (let lost = 1; lost < MEMBERS[2].length; lost++) {
      await expect(open(whole.subarray(0, -lost))).rejects.toMatchObject(refusal(/damaged/));
    }
  });

  it('refuses more members than can be unpacked in good time', { tags: 'slow' }, async () => {
    const content = Buffer.concat(Array(530_000).fill(gzipSync('')));
    expect(() => openInput({ name: 'input', content }, {})).toThrow(/524,289 gzip members/);
  });

  it.each(['!', 'further text', '\0\0\0\0!'])('refuses %j after the last member', async (text) => {
    const bytes = Buffer.concat([...MEMBERS, Buffer.from(text)]);
    await expect(open(bytes)).rejects.toMatchObject(refusal(/damaged/));
  });
});
