// Notices a connection that has gone silent without closing, as one does when a cable is pulled or
// the server freezes.

/**
 * Silence is counted in ticks of a timer, and not read off the clock. If the program itself is busy
 * for a long time, only one tick passes, and the messages that have come meanwhile are read first.
 */
const TICKS_BEFORE_PING = 2;
const TICKS_BEFORE_GIVING_UP = 2 * TICKS_BEFORE_PING;

/** A timer of more than 2³¹ − 1 ms would fire at once. */
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

export interface KeepAlive {
  /** Call this whenever anything comes from the other side. */
  readonly heard: () => void;
  readonly stop: () => void;
}

/** Calls `ping` after about `pingSeconds` of silence, and `giveUp` after as long again. */
export function keepAlive(pingSeconds: number, ping: () => void, giveUp: () => void): KeepAlive {
  let silentTicks = 0;
  function tick(): void {
    silentTicks++;
    if (silentTicks === TICKS_BEFORE_PING) ping();
    if (silentTicks === TICKS_BEFORE_GIVING_UP) giveUp();
  }
  const tickMilliseconds = (1000 * pingSeconds) / TICKS_BEFORE_PING;
  const timer = setInterval(tick, Math.min(tickMilliseconds, MAX_TIMER_MILLISECONDS));
  return {
    heard() {
      silentTicks = 0;
    },
    stop: () => clearInterval(timer),
  };
}
