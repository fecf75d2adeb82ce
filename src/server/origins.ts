// A page in the user's browser can reach a loopback server, by its address or by rebinding a name.
import type { IncomingMessage } from 'node:http';
import { isIPv4 } from 'node:net';
import { badInput, quote } from '../errors.js';

export function isLoopback(host: string): boolean {
  const name = host
    .toLowerCase()
    .replace(/^\[(.*)\]$/, '$1')
    .replace(/^::ffff:/, '');
  return name === 'localhost' || name === '::1' || (isIPv4(name) && name.startsWith('127.'));
}

function urlOf(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

export class OriginPolicy {
  readonly origins: string[];

  constructor(
    origins: readonly string[],
    private readonly isOnLoopback: boolean,
  ) {
    this.origins = origins.map((text) => {
      const origin = urlOf(text)?.origin;
      if (origin?.startsWith('http')) return origin;
      throw badInput(`origins must be like https://example.org, but got ${quote(text)}.`);
    });
  }

  /** Why a request to a loopback server is refused, if it is. */
  objection({ headers: { host = '', origin, upgrade } }: IncomingMessage): string | undefined {
    if (!this.isOnLoopback) return undefined;
    const target = urlOf(`http://${host}`);
    const isOurs =
      target &&
      (isLoopback(target.hostname) ||
        this.origins.some((known) => urlOf(known)?.hostname === target.hostname));
    const advice = 'Add its origin to DISARRAY_ORIGINS or --origins to allow it.';
    if (!isOurs) return `The Host ${quote(host)} is not a loopback name. ${advice}`;
    // CORS guards HTTP, but does not apply to WebSocket. Only browsers send an Origin.
    if (
      !upgrade ||
      origin === undefined ||
      urlOf(origin)?.host === target.host ||
      this.origins.includes(origin)
    )
      return undefined;
    return `The Origin ${quote(origin)} is not this server's. ${advice}`;
  }
}
