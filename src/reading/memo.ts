// Choices are tried by reading one input many times, so what the readings share is kept.

/** Gives the value that is kept under a key, and calls `make` if there is none. */
export type Cache<Value> = (key: unknown, make: () => Value) => Value;

/** JSON has no bigints, but a caller's options may, such as a code for "missing". */
function withBigIntAsText(_: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}

/** A cache of the values that were used most recently. Keys are compared as JSON. */
export function createCache<Value>(capacity: number): Cache<Value> {
  // A Map keeps its order of insertion, so its first key is the least recently used.
  const values = new Map<string, Value>();
  return (key, make) => {
    const text = JSON.stringify(key, withBigIntAsText);
    let value = values.get(text);
    values.delete(text);
    // Dropping the old value first lets its memory go before the new one needs any.
    if (values.size >= capacity) values.delete(values.keys().next().value!);
    value ??= make();
    values.set(text, value);
    return value;
  };
}

/** Makes a function of one object remember its result for as long as that object lives. */
export function memoize<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, make(key));
    return values.get(key)!;
  };
}
