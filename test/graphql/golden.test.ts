// Users keep ranks and seeds, so these answers may never change. Other tests show that they are right.
import { expect, it } from 'vitest';
import { sha256 } from '../support/expected.js';
import { startServer } from '../support/server.js';

const server = await startServer();

function membersIn(value) {
  if (typeof value === 'string') return [value];
  return typeof value[0] === 'number' ? [value.join(' ')] : Object.values(value).flatMap(membersIn);
}
const members = async (field) => membersIn(await server.data(`{ ${field} }`));

it.each([
  [
    'permutations(n: 4, d: 2) { members { nodes { values } } }',
    ['2 1 4 3', '1 4 3 2', '1 3 4 2', '1 4 2 3', '3 2 1 4', '2 3 1 4', '3 1 2 4'],
  ],
  [
    'motzkinPaths(n: 5, area: 3) { members { nodes { steps } } }',
    ['UDUHD', 'HUHHD', 'UHDUD', 'UHHDH'],
  ],
  ['buildingSequences(n: 6, area: 4) { nodes { blocks } }', ['0 2 2', '1 1 3', '2 1 0 1 0']],
  [
    'permutations(n: 20, d: 45) { member(rank: "1234567890123456") { values } }',
    ['8 7 1 5 18 3 10 11 4 9 12 17 6 19 15 13 2 20 16 14'],
  ],
  [
    'motzkinPaths(n: 30, area: 70) { member(rank: "1234567890") { steps } }',
    ['UHHDUHUHDHUHHHHUUDUUHUDDDHDDHD'],
  ],
  [
    'permutations(n: 12, d: 15) { sample(size: 2, seed: 1, method: EXACT) { permutations { values } } }',
    ['1 12 4 2 7 8 6 3 5 9 11 10', '7 2 3 10 5 1 8 4 6 12 9 11'],
  ],
  [
    'motzkinPaths(n: 16, area: 20) { sample(size: 2, seed: -1, method: EXACT) { paths { steps } } }',
    ['UHHDUDHUUHHUHDDD', 'UHUHHHDHUHDDUHHD'],
  ],
  [
    'permutations(n: 12, d: 15) { sample(size: 2, seed: 1, method: TILTED) { permutations { values } } }',
    ['4 2 11 3 1 6 9 5 10 7 12 8', '4 1 3 5 6 9 11 7 12 2 10 8'],
  ],
  [
    'motzkinPaths(n: 16, area: 20) { sample(size: 2, seed: -1, method: TILTED) { paths { steps } } }',
    ['HHUUHDUHDUHHHDDH', 'UHUDUUHDDUDDUDHH'],
  ],
  [
    'permutations(n: 12, d: 15) { sample(size: 2, seed: 1, method: MARKOV_CHAIN) { permutations { values } } }',
    ['12 3 2 5 4 1 6 10 8 7 9 11', '1 3 8 2 6 10 7 12 5 9 11 4'],
  ],
  [
    'motzkinPaths(n: 16, area: 20) { sample(size: 2, seed: -1, method: MARKOV_CHAIN) { paths { steps } } }',
    ['HUHUUDDDHUUUDDHD', 'UDUDUUHHDHUHHHDD'],
  ],
  [
    'permutations(n: 12, d: 15) { sample(size: 2, seed: 1, top: { height: 2 }) { permutations { values } } }',
    ['4 2 6 1 7 3 12 5 11 10 9 8', '7 3 6 2 5 10 1 9 8 4 11 12'],
  ],
  [
    'motzkinPaths(n: 16, area: 20) { sample(size: 2, seed: -1, top: { height: 2 }) { paths { steps } } }',
    ['UUDHHUDUDUHDUDDH', 'HUHHUDUHHDUDUDHD'],
  ],
  [
    'buildingSequence(blocks: [1, 1, 1, 2, 2]) { samplePaths(size: 2, seed: 1) { paths { steps } } }',
    ['UHUHHDUDDH', 'HUUDHUHHDD'],
  ],
  [
    'buildingSequence(blocks: [1, 1, 1, 2, 2]) { samplePermutations(size: 2, seed: 1) { permutations { values } } }',
    ['9 2 6 3 4 1 8 7 5 10', '1 5 4 3 9 10 6 8 7 2'],
  ],
  [
    'motzkinPath(steps: "UUHDHUHDDH") { samplePermutations(size: 2, seed: 1) { permutations { values } } }',
    ['7 3 4 1 5 8 9 6 2 10', '4 8 3 1 5 9 2 7 6 10'],
  ],
  [
    'mallows(n: 12, theta: 0.3) { sample(size: 2, seed: 1) { permutations { values } } }',
    ['12 1 2 3 4 7 10 5 9 6 8 11', '4 2 1 9 7 3 6 12 8 10 11 5'],
  ],
])('%s', async (field, golden) => {
  expect(await members(field)).toEqual(golden);
});

it.each([
  [
    'permutations(n: 100, d: 1666) { sample(size: 50, seed: 7, method: EXACT) { permutations { values } } }',
    'd64132975f7ab25e4bd83458b9c895592ec88f96bc585e8b21d62db34c3430de',
  ],
  [
    'permutations(n: 400, d: 20000) { sample(size: 5, seed: 7, method: TILTED) { permutations { values } } }',
    'fc14b1c2dbeab5bec76ad1b0a75ef1d640d3c82ade56ba70664c1b7e30d80d05',
  ],
  [
    'motzkinPaths(n: 400, area: 3000) { sample(size: 5, seed: 7, method: TILTED) { paths { steps } } }',
    '1c88debcacd1821784c8f6a49900e0e9ac9e433704034b1170e0549e29cc13db',
  ],
  [
    'permutations(n: 80, d: 700) { sample(size: 3, seed: 7, method: MARKOV_CHAIN) { permutations { values } } }',
    'c46725516771320f69b78297b35fe84b75126f4d220d7b994e7f51e54abc7b34',
  ],
  [
    'permutations(n: 2001, d: 300000) { sample(size: 2, seed: 7) { permutations { values } } }',
    '9075aabe43593e408b5d176fc1625fb0dd108ac166191a41596f904ff0d36ae6',
  ],
  [
    'permutations(n: 3000, d: 2240000) { sample(size: 2, seed: 7) { permutations { values } } }',
    'db37cc35eafda4c18832e29153dace08af58a857c315508a454ddb6810c6bc49',
  ],
  [
    'motzkinPaths(n: 1500, area: 20000) { sample(size: 2, seed: 7) { paths { steps } } }',
    '1b6388eb4e3b0a344b7e5d39defc6b864ee22c35c245ce9f5395ada4f8d34a39',
  ],
  [
    'motzkinPaths(n: 2000, area: 990000) { sample(size: 2, seed: 7) { paths { steps } } }',
    'fc6a5fddf7f84853fca7278a49d01115bc708679343fa72098950c92def04501',
  ],
  [
    'mallows(n: 5001, alpha: 2) { sample(size: 2, seed: 7) { permutations { values } } }',
    '9b5abd53d8bb52eec2a095c2e22e90403c5df6a88638fc7a0c5d166495070d61',
  ],
  [
    'mallows(n: 4000, alpha: -30) { sample(size: 2, seed: 7) { permutations { values } } }',
    '09bd2e70e5ffaf6734e7a3fa694bbaf14d2cd6b58846716898161bb5a83a6e57',
  ],
  [
    'mallows(n: 20001, alpha: 1) { sample(size: 2, seed: 7) { permutations { values } } }',
    'deb0856fb3311147492cec5fce1c27526e37ddea76d68a78d80c414e9d7175bc',
  ],
  [
    'mallows(n: 1000, alpha: 3) { sample(size: 5, seed: 7) { permutations { values } } }',
    '43f1bd798cd57b17f2bc3cf690fb3277efe4272c6ee9d291d1b6dfa8011c433d',
  ],
])('%s', async (field, golden) => {
  expect(sha256((await members(field)).join('\n'))).toBe(golden);
});

it.each([
  [
    'permutations(n: 12, d: 15) { sample(size: 2, seed: 1, method: TWO_STAGE) { permutations { values } } }',
    ['2 4 6 9 1 3 8 11 5 7 10 12', '1 5 3 10 4 11 2 6 7 8 12 9'],
  ],
  [
    'motzkinPaths(n: 16, area: 20) { sample(size: 2, seed: -1, method: TWO_STAGE) { paths { steps } } }',
    ['UDUHHHHUUDUDDHDH', 'UUHDDUUHHDUHDHDH'],
  ],
])('%s', async (field, golden) => {
  expect(await members(field)).toEqual(golden);
});

it.each([
  [
    'permutations(n: 1000, d: 166666) { sample(size: 5, seed: 7, method: TWO_STAGE) { permutations { values } } }',
    '6449354a3de3b6a822b4a380128db9380ae95184bda2dab83838bc3f5b9f9104',
  ],
  [
    'motzkinPaths(n: 2001, area: 150000) { sample(size: 3, seed: 7, method: TWO_STAGE) { paths { steps } } }',
    'e60d7fb3514765507f897de5183b6eb653be9ad694388538a4945add0065433e',
  ],
  [
    'permutations(n: 20000, d: 100000) { sample(size: 2, seed: 7, method: TWO_STAGE) { permutations { values } } }',
    '640a83640b63c21dfc5373587a41c4afffd2988a48fd1582bf9768a1df92a73c',
  ],
])('%s', async (field, golden) => {
  expect(sha256((await members(field)).join('\n'))).toBe(golden);
});
