// Judges whose truth is known: rankings from a Mallows model, as each judge would report them.

/** For each kind of ranking, the score that a judge gives to each place from 0, or null for none. */
export const blurs = {
  complete: (place) => place,
  // About five points, whose edges differ from judge to judge.
  tied: (place, n, judge) => Math.floor((place + ((judge % 3) * n) / 15) / Math.max(2, n / 5)),
  top: (place, n) => (place < Math.min(3, n - 2) ? place : null),
};

/** The arguments of `rankings`, from each judge's ranks of the items. */
export function reported(members, kind) {
  const scores = members.map((ranks, judge) =>
    ranks.map((rank) => blurs[kind](rank - 1, ranks.length, judge)),
  );
  return { scores, missing: 'TIED_LAST' };
}

/** Pairs of lists on which a simulated p-value is hard to get right, by their groups of tied items. A negative size is so many untied ones. */
export const lumpyTies = {
  'top 10 of 10,000': [[-10, 9990]],
  'top 40 of 10,000': [[-40, 9960]],
  'top 20 and top 60': [
    [-20, 4980],
    [-60, 4940],
  ],
  'top and bottom 12': [[-12, 3000, -12]],
  'two large ties': [[-8, 150, -6, 130, -6]],
  'rare grades': [[3, 10, 20, 30, 5000]],
  'rare grades at both ends': [
    [5, 10, 4000, 12, 4],
    [6, 8, 4003, 11, 3],
  ],
  'a five-point scale': [
    [60, 55, 65, 58, 62],
    [59, 57, 63, 60, 61],
  ],
  'mostly zeros': [[250, -50]],
  'a short list and a whole one': [[20, 2000], [-2020]],
};

/** Two lists with those ties, from equal or opposite to loosely alike. */
export function lumpyLists([first, second = first], random) {
  const [x, y] = [first, second].map((sizes) =>
    sizes.flatMap((size, group) =>
      Array.from({ length: Math.abs(size) }, (_, i) => group * 1e5 + (size < 0 ? i : 0)),
    ),
  );
  if (random.below(8) === 0) y.reverse();
  const few = [...x.keys()].filter(
    (i) => x.length <= 300 || (x[i] !== x[i + 15] && x[i] !== x[i - 15]),
  );
  const upTo = (log) => Math.floor(Math.exp(random.fraction() * log));
  const swap = (a, b) => ([y[a], y[b]] = [y[b], y[a]]);
  for (let far = upTo(4); far > 1; far--)
    swap(few[random.below(few.length)], random.below(x.length));
  for (let near = upTo(5); near > 1; near--) {
    const at = random.below(few.length);
    swap(few[at], few[Math.min(few.length - 1, at + upTo(3))]);
  }
  return [x, y];
}
