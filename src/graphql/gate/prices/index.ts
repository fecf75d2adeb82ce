// What each field costs, from its arguments and from the shape of its parent, in a file for each file
// of resolvers. Where a resolver runs a Work, its price builds the same Work without running it.
import { chainPrices } from './chain.js';
import { growthPrices } from './growth.js';
import { objectPrices } from './objects.js';
import { sequencePrices } from './sequences.js';
import { setPrices } from './sets.js';
import { statisticsPrices } from './statistics.js';
import { trianglePrices } from './triangles.js';
import type { Pricer, Prices } from './price.js';

const introspectionPrices: Prices = {
  __Schema: { types: () => ({ items: 50 }) },
  __Type: { fields: () => ({ items: 3 }) },
};

const prices: Prices = {};
for (const group of [
  chainPrices,
  growthPrices,
  objectPrices,
  sequencePrices,
  setPrices,
  statisticsPrices,
  trianglePrices,
  introspectionPrices,
]) {
  for (const [type, fields] of Object.entries(group)) prices[type] = { ...prices[type], ...fields };
}

/** A field that has none is trivial. */
export function pricerOf(type: string, field: string): Pricer | undefined {
  return prices[type]?.[field];
}
