// Random tables in every layout, with the rankings that they were written from.
const LAYOUTS = [
  'judges-in-columns',
  'judges-in-rows',
  'orderings-in-columns',
  'orderings-in-rows',
  'long',
];

function generatorOf(seed) {
  let state = seed;
  return (count) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) % count;
  };
}

const range = (length) => Array.from({ length }, (_, at) => at);

/** Each judge's order of the items that it names, whatever the numbers and the order of the judges. */
export function opinionsOf({ items, judges, scores }) {
  const opinionOf = (j) => {
    const own = items.map((item, i) => [item, scores[j * items.length + i]]);
    const given = own.filter(([, score]) => !Number.isNaN(score));
    const above = (score) => given.filter(([, other]) => other < score).length;
    return String(given.map(([item, score]) => `${item}=${above(score)}`).sort());
  };
  return judges.map((_, j) => opinionOf(j)).sort();
}

/** The headings are in no language, unless `english` has one for a role. */
export function randomTable(seed, english = {}, judgeCount) {
  const below = generatorOf(seed);
  const pick = (all) => all[below(all.length)];
  const used = new Set();
  function word() {
    const made = range(3)
      .map(() => pick([...'kzvqxj']) + pick([...'aouyë']))
      .join('');
    return used.size < used.add(made).size ? made : word();
  }
  const headings = {};
  function headingOf(role) {
    headings[role] = english[role] && below(4) > 0 ? pick(english[role]) : word();
    return headings[role];
  }
  const shuffled = (all) =>
    all
      .map((one) => [below(1e9), one])
      .sort(([a], [b]) => a - b)
      .map(([, one]) => one);

  const layout = pick(LAYOUTS);
  const isNamed = layout.startsWith('orderings');
  const kind = pick(
    isNamed ? ['ranks', 'top'] : ['ranks', 'ranks', 'top', 'tied', 'ratings', 'scores'],
  );
  const items = range(3 + below(6)).map(word);
  const judges = range(judgeCount ?? pick([3, 4, 5, 6, 7, 9, 12, 25])).map(word);
  const cells = judges.map((_, j) => {
    const [ranks, depth] = [shuffled(items.map((_, i) => i + 1)), 2 + below(items.length - 1)];
    const ratings = items.map(() => 1 + below(5));
    if (kind === 'scores') return items.map(() => (100 + below(900)) / 10);
    if (kind === 'tied')
      return ratings.map((own) => 1 + ratings.filter((other) => other < own).length);
    return kind === 'ratings'
      ? ratings
      : ranks.map((rank) => (kind === 'top' && j > 0 && rank > depth ? '' : rank));
  });
  // Ratings that are rankings by chance look like any others.
  const areRanks = cells.every((own) => own.includes(1));
  const sign = ['scores', 'ratings'].includes(kind) && !areRanks ? pick([1, -1]) : 1;
  const scores = cells.flat().map((cell) => (cell === '' ? NaN : sign * cell));

  const at = (j, place) => items[cells[j].indexOf(place + 1)] ?? '';
  const pairs = judges.flatMap((_, j) =>
    items.flatMap((_, i) => (cells[j][i] === '' ? [] : [[j, i]])),
  );
  const lines = below(3) > 0 ? pairs : shuffled(pairs);
  const ids = below(3) > 0 || judges.length < 3 ? judges : judges.map((_, j) => j + 1);
  const names = below(4) > 0 ? [[headingOf('judge'), ...ids]] : [];
  const places = items.map((_, k) =>
    english.place ? english.place[k] : `${word()}${pick(['', k + 1])}`,
  );
  const columns = {
    'judges-in-columns': () => [
      [headingOf('item'), ...items],
      ...judges.map((judge, j) => [judge, ...cells[j]]),
    ],
    'judges-in-rows': () => [
      ...names,
      ...items.map((item, i) => [item, ...cells.map((own) => own[i])]),
    ],
    'orderings-in-columns': () =>
      judges.map((judge, j) => [judge, ...items.map((_, k) => at(j, k))]),
    'orderings-in-rows': () => [
      ...names,
      ...places.map((place, k) => [place, ...judges.map((_, j) => at(j, k))]),
    ],
    long: () =>
      shuffled([
        [headingOf('judge'), ...lines.map(([j]) => ids[j])],
        [headingOf('item'), ...lines.map(([, i]) => items[i])],
        [headingOf('rank'), ...lines.map(([j, i]) => cells[j][i])],
      ]),
  }[layout]();

  const main = [...columns];
  const [height, groups] = [columns[0].length - 1, [word(), word()]];
  const sides = {
    id: (r) => 101 + r,
    age: () => 18 + below(60),
    income: () => 1000 + below(9000),
    group: () => pick(groups),
    comment: () => (below(2) ? `${word()} ${word()}` : ''),
    time: (r) => `2025-03-${10 + (r % 19)} 1${r % 10}:${10 + (r % 49)}`,
  };
  for (const role of shuffled(Object.keys(sides)).slice(0, below(3))) {
    const side = [headingOf(role), ...range(height).map(sides[role])];
    const isLeft = role === 'id' || (role === 'time' && layout !== 'judges-in-columns');
    columns.splice(
      isLeft ? 0 : pick([columns.length, Number(columns[0] === names[0])]) || columns.length,
      0,
      side,
    );
  }
  const separator = pick([',', ';', '\t']);
  const text = range(height + 1)
    .map((r) => columns.map((column) => column[r]).join(separator))
    .join('\n');
  const named = (role) => main.map(([heading]) => heading).filter((one) => one === headings[role]);
  const [judge, item] = [named('judge'), named('item')];
  // What a user who knows the table would state.
  const roles = {
    judge,
    item,
    layout: judge.length + item.length > 0 ? undefined : layout,
    columns: main.map(([heading]) => heading).filter((one) => ![...judge, ...item].includes(one)),
    skip: columns.filter((column) => !main.includes(column)).map(([heading]) => heading),
    header: true,
    missing: 'TIED_LAST',
    highestFirst: isNamed ? undefined : sign < 0,
  };
  return { text, layout, kind, roles, opinions: opinionsOf({ items, judges, scores }) };
}

/** Follows every choice, nearest first, for up to four steps. Each must lead on, and one to where `isRight` holds. */
export function follow(read, isRight) {
  const [seen, waiting] = [new Set(), [[{}, 0]]];
  let reached;
  for (const [options, steps] of waiting) {
    let found;
    try {
      const { data, reading } = read(options);
      found = { data, choices: reading.doubts.flatMap(({ choices }) => choices) };
    } catch (error) {
      if (error.code !== 'BAD_USER_INPUT') throw error;
      found = { choices: error.choices ?? [] };
    }
    if (!reached && found.data && isRight(found.data))
      reached = { steps, hasDoubt: found.choices.length > 0 };
    if (!reached && steps === 0 && found.choices.length === 0)
      return { fault: found.data ? 'wrong in silence' : 'no choice' };
    if (!found.data && found.choices.length === 0)
      return { fault: `${JSON.stringify(options)} is offered, and fails` };
    for (const choice of steps < 4 ? found.choices : [])
      if (seen.size < seen.add(JSON.stringify(Object.entries(choice.options).sort())).size)
        waiting.push([choice.options, steps + 1]);
  }
  return reached ?? { fault: 'no choices lead to the right result' };
}
