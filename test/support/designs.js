// Simulated studies whose truth is known. In a design, each judge sees only a "block" of the items.
import { Random } from '../../dist/combinatorics/sampling/random.js';

const indices = (length) => Array.from({ length }, (_, i) => i);

function normal(random) {
  const radius = Math.sqrt(-2 * Math.log(1 - random.fraction()));
  return radius * Math.cos(2 * Math.PI * random.fraction());
}

/** Chooses `count` of some items at random. */
function choose(items, count, random) {
  const rest = [...items];
  return indices(count).map(() => rest.splice(random.below(rest.length), 1)[0]);
}

/** The Fano plane: every two of seven items meet in exactly one block. */
export const BALANCED_BLOCKS = indices(7).map((first) => [0, 1, 3].map((gap) => (first + gap) % 7));

/** Each study has n items, and gives the block of each of its judges. */
export const studies = {
  'importance weights': {
    n: 8,
    blocks: () => indices(3).map(() => indices(8)),
    options: { weights: [50, 30, 20], weightsAre: 'IMPORTANCE' },
  },
  'balanced blocks': { n: 7, blocks: () => [...BALANCED_BLOCKS, ...BALANCED_BLOCKS] },
  // Item 3 is the control.
  'a control and two others': {
    n: 7,
    blocks: (random) => indices(14).map(() => [3, ...choose([0, 1, 2, 4, 5, 6], 2, random)]),
  },
  'blocks of similar items': {
    n: 9,
    blocks: () => indices(14).map((judge) => indices(3).map((step) => (judge % 7) + step)),
  },
  'many blocks of 4 from 60': {
    n: 60,
    blocks: (random) => indices(300).map(() => choose(indices(60), 4, random)),
  },
  // So many judges are not shuffled, and get the approximation.
  '9,000 blocks of 3 from 8': {
    n: 8,
    blocks: (random) => indices(9000).map(() => choose(indices(8), 3, random)),
  },
};

/**
 * The arguments of `rankings` for one study. A judge scores item i as i·gap, plus standard normal
 * noise. A gap of 0 gives random judges, and a large gap gives a perfect order.
 */
export function simulate({ n, blocks, options = { missing: 'UNSEEN' } }, gap, seed) {
  const random = Random.forDraw(seed, 0);
  const scores = blocks(random).map((block) => {
    const own = new Array(n).fill(null);
    for (const item of block) own[item] = item * gap + normal(random);
    return own;
  });
  return { scores, ...options };
}
