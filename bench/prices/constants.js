// Finds which of the fitted constants make up a price, so that a maintainer knows what to refit.
import * as groups from '../../dist/compute/costs/constants.js';

/** A change this small leaves the choices behind a price, such as the number of batches, alone. */
const NUDGE = 1e-6;

const constants = Object.entries(groups).flatMap(([groupName, group]) =>
  Object.keys(group).map((key) => ({ name: `${groupName}.${key}`, group, key })),
);

/** The constants that are read while a price is computed. */
function constantsReadBy(price) {
  const read = new Set();
  const originals = constants.map(({ group, key }) => Object.getOwnPropertyDescriptor(group, key));
  for (const [index, constant] of constants.entries()) {
    const get = () => {
      read.add(constant);
      return originals[index].value;
    };
    Object.defineProperty(constant.group, constant.key, { get });
  }
  price();
  for (const [index, { group, key }] of constants.entries()) {
    Object.defineProperty(group, key, originals[index]);
  }
  return [...read];
}

/**
 * The constants that matter most to a price, each with the share of the price that is in proportion
 * to it. Where constants are multiplied together, each of them has that whole share.
 */
export function mainConstants(price, count = 2) {
  const seconds = price();
  const shares = constantsReadBy(price).map(({ name, group, key }) => {
    const value = group[key];
    group[key] = value * (1 + NUDGE);
    const share = (price() / seconds - 1) / NUDGE;
    group[key] = value;
    return { name, share };
  });
  return shares.sort((a, b) => b.share - a.share).slice(0, count);
}
