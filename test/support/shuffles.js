// Measures of a shuffle that a slowly mixing chain would get wrong, and the comparison of samples.

const TENTHS = 10;

function countCycles(values) {
  const seen = new Uint8Array(values.length + 1);
  let cycles = 0;
  for (let start = 1; start <= values.length; start++) {
    if (seen[start] === 0) cycles++;
    for (let item = start; seen[item] === 0; item = values[item - 1]) seen[item] = 1;
  }
  return cycles;
}

/**
 * The prefixes of even length that hold exactly their own items, less those of odd length. It is
 * n/2 where the chain of a derangement starts, and about 0 for a uniform draw.
 */
export function evenCutExcess(values) {
  let excess = 0;
  let greatest = 0;
  values.forEach((value, index) => {
    greatest = Math.max(greatest, value);
    if (greatest === index + 1) excess += greatest % 2 === 0 ? 1 : -1;
  });
  return excess;
}

/** The named measures of one permutation of 1..n. */
export function measure(values) {
  const n = values.length;
  const cycles = countCycles(values);
  const measures = {
    cycles,
    isOdd: (n - cycles) % 2,
    fixedPoints: 0,
    excedances: 0,
    largestMove: 0,
    squaredMoves: 0,
    // The chain of a derangement starts from the first kind, so these two show what it remembers.
    swapsAtEvenPlaces: 0,
    swapsAtOddPlaces: 0,
  };
  const tenths = new Array(TENTHS).fill(0);
  values.forEach((value, index) => {
    const move = Math.abs(value - index - 1);
    if (move === 0) measures.fixedPoints++;
    if (value > index + 1) measures.excedances++;
    measures.largestMove = Math.max(measures.largestMove, move);
    measures.squaredMoves += move ** 2;
    tenths[Math.floor((TENTHS * index) / n)] += move;
    const isSwapped = value === index + 2 && values[index + 1] === index + 1;
    if (isSwapped) measures[index % 2 === 0 ? 'swapsAtEvenPlaces' : 'swapsAtOddPlaces']++;
  });
  tenths.forEach((total, tenth) => (measures[`tenth ${tenth + 1}`] = total));
  return measures;
}

/** The mean of some numbers, and the variance of that mean. */
export function meanOf(numbers) {
  const mean = numbers.reduce((sum, x) => sum + x, 0) / numbers.length;
  const squares = numbers.reduce((sum, x) => sum + (x - mean) ** 2, 0);
  return { mean, variance: squares / (numbers.length - 1) / numbers.length };
}

/** The measure in which two lists of `measure`s differ most, in standard errors. */
export function largestGap(first, second) {
  const gaps = Object.keys(first[0]).map((name) => {
    const [one, other] = [first, second].map((sample) => meanOf(sample.map((each) => each[name])));
    const difference = Math.abs(one.mean - other.mean);
    const errors = difference === 0 ? 0 : difference / Math.sqrt(one.variance + other.variance);
    return { name, errors, means: [one.mean, other.mean] };
  });
  return gaps.reduce((largest, gap) => (gap.errors > largest.errors ? gap : largest));
}
