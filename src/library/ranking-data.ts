// Checks the `RankingData` that a program passes in. Usually `readRankings` has made it, but it may
// also have been put together by hand.
import { badInput, describeValue } from '../errors.js';
import { isList, LIST, objectWith, oneOf } from '../signatures/shapes.js';
import { missingRules, weightKinds, type RankingData } from '../statistics/panels/data.js';

export const RANKING_DATA = objectWith({
  items: LIST,
  judges: LIST,
  weights: LIST,
  scores: LIST,
  weightsAre: oneOf(weightKinds),
  missing: oneOf(missingRules),
});

/** Refuses an object that lacks a part of `RankingData`. */
export function requireRankingData(data: RankingData): void {
  for (const part of ['items', 'judges', 'weights', 'scores'] as const) {
    const value = data[part];
    const isRight = part === 'scores' ? ArrayBuffer.isView(value) : isList(value);
    if (isRight) continue;
    throw badInput(
      `data must be the data that readRankings gives, but its ${part} is ${describeValue(value)}.`,
    );
  }
  const expected = data.judges.length * data.items.length;
  if (data.scores.length !== expected) {
    throw badInput(
      `data must have ${expected} scores, one for each judge and item, but has ${data.scores.length}.`,
    );
  }
}
