/** A cache by key, so that asking the same question twice gives the same plan. */
export class Memo {
  private readonly values = new Map<string, unknown>();

  /** The value under this key, which is made now if there is none yet. */
  get<Value>(key: string, make: () => Value): Value {
    if (!this.values.has(key)) this.values.set(key, make());
    return this.values.get(key) as Value;
  }
}
