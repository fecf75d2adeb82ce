/**
 * Whether draws fit given weights, by Pearson's test at the level 0.001. Outcomes expected fewer
 * than five times are pooled. An outcome that has no weight fails at once.
 */
export function fits(draws, weights: Map<string, number>) {
  const seen = new Map();
  for (const draw of draws) seen.set(String(draw), (seen.get(String(draw)) ?? 0) + 1);
  if ([...seen.keys()].some((outcome) => !weights.get(outcome))) return false;

  const total = [...weights.values()].reduce((a, b) => a + b);
  const rare = { observed: 0, expected: 0 };
  const cells = [];
  for (const [outcome, weight] of weights) {
    const cell = { observed: seen.get(outcome) ?? 0, expected: (draws.length * weight) / total };
    if (cell.expected >= 5) cells.push(cell);
    else
      [rare.observed, rare.expected] = [
        rare.observed + cell.observed,
        rare.expected + cell.expected,
      ];
  }
  if (rare.expected > 0) cells.push(rare);
  if (cells.length < 2) throw new Error('A chi-square test needs two outcomes.');

  const statistic = cells.reduce(
    (s, cell) => s + (cell.observed - cell.expected) ** 2 / cell.expected,
    0,
  );
  // Wilson and Hilferty: the cube root of chi-square over its degrees of freedom is nearly normal.
  const variance = 2 / (9 * (cells.length - 1));
  return Math.cbrt(statistic / (cells.length - 1)) < 1 - variance + 3.09 * Math.sqrt(variance);
}

export function isUniform(draws, outcomes) {
  return fits(draws, new Map(outcomes.map((outcome) => [String(outcome), 1])));
}
