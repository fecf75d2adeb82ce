// Many tries read one input, so what they share is worked out once.
import { flagsFor } from '../text/flags.js';
import type { ReadOptions } from './types.js';

/** Keeps a value for as long as the options that it depends on stay the same. */
export function lastOf<Value>(): (key: ReadOptions, make: () => Value) => Value {
  let last: [string, Value] | undefined;
  return (key, make) => {
    if (last?.[0] !== flagsFor(key)) last = undefined;
    return (last ??= [flagsFor(key), make()])[1];
  };
}

export function onceFor<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => known.get(key) ?? known.set(key, make(key)).get(key)!;
}
