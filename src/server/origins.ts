// Protects a server on loopback from web pages. Any page in the user's browser can send requests to
// 127.0.0.1, either by that address or by making its own host name resolve to it (DNS rebinding).
import type { IncomingMessage } from 'node:http';
import { isIPv4 } from 'node:net';
import { badInput, quote } from '../errors.js';

const HOW_TO_ALLOW = 'Add its origin to DISARRAY_ORIGINS or --origins to allow it.';

/** Whether a host name or an address means this machine alone. */
export function isLoopback(host: string): boolean {
  const withoutBrackets = host.toLowerCase().replace(/^\[(.*)\]$/, '$1');
  // An IPv4 address may be written as an IPv6 one.
  const name = withoutBrackets.replace(/^::ffff:/, '');
  return name === 'localhost' || name === '::1' || (isIPv4(name) && name.startsWith('127.'));
}

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** Which hosts and origins the server answers. */
export class OriginPolicy {
  /** The origins that the operator has allowed, in the form in which browsers send them. */
  readonly origins: string[];

  constructor(
    origins: readonly string[],
    private readonly isOnLoopback: boolean,
  ) {
    this.origins = origins.map((text) => {
      const origin = parseUrl(text)?.origin;
      if (origin?.startsWith('http')) return origin;
      throw badInput(`origins must be like https://example.org, but got ${quote(text)}.`);
    });
  }

  /** Why a request is refused, or undefined if it is not. A public server refuses none. */
  whyRefused({ headers }: IncomingMessage): string | undefined {
    if (!this.isOnLoopback) return undefined;
    const { host = '', origin, upgrade } = headers;
    const target = parseUrl(`http://${host}`);
    if (!target || !this.isKnownHost(target.hostname)) {
      return `The Host ${quote(host)} is not a loopback name. ${HOW_TO_ALLOW}`;
    }

    // CORS guards ordinary requests, but not WebSockets. Only a browser sends an Origin.
    if (!upgrade || origin === undefined) return undefined;
    const isOwnPage = parseUrl(origin)?.host === target.host;
    if (isOwnPage || this.origins.includes(origin)) return undefined;
    return `The Origin ${quote(origin)} is not this server's. ${HOW_TO_ALLOW}`;
  }

  private isKnownHost(hostname: string): boolean {
    if (isLoopback(hostname)) return true;
    return this.origins.some((origin) => parseUrl(origin)?.hostname === hostname);
  }
}
