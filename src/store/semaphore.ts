/** Lets a limited number of holders go ahead at a time, in the order in which they asked. */
export class Semaphore {
  /** Each of these hands a place to one who waits. */
  private readonly waiting: (() => void)[] = [];

  constructor(private freePlaces: number) {}

  /** Resolves, when it is this caller's turn, to the function that ends the turn. */
  async acquire(): Promise<() => void> {
    if (this.freePlaces > 0) this.freePlaces--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    return () => {
      const next = this.waiting.shift();
      if (next) next();
      else this.freePlaces++;
    };
  }

  async run<Result>(action: () => Promise<Result>): Promise<Result> {
    const release = await this.acquire();
    try {
      return await action();
    } finally {
      release();
    }
  }
}
