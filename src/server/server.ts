// Starts the whole server, and shuts it down in order.
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import http from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { pino } from 'pino';
import { resolveLimits } from '../compute/limits.js';
import { badInput, errorFor, requireInteger, type DisarrayError } from '../errors.js';
import { Gate } from '../graphql/gate/gate.js';
import { createSchema } from '../graphql/schema.js';
import { Service } from '../triangles/service.js';
import { startApollo } from './apollo.js';
import { createApp } from './app.js';
import { defaults, MAX_PORT, type RunningServer, type ServerOptions } from './options.js';
import { isLoopback, OriginPolicy } from './origins.js';
import { Sockets, WebSocketOnlyUpgrades } from './sockets.js';

/** How long requests get to finish at shutdown. Process managers often kill after ten seconds. */
const DRAIN_MILLISECONDS = 8000;
/** During that time, connections that have fallen idle are closed this often. */
const DRAIN_POLL_MILLISECONDS = 20;

const portFailures: Partial<Record<string, string>> = {
  EADDRINUSE: 'the port is in use',
  EACCES: 'this user may not use that port',
};

function cannotListen(host: string, port: number, cause: unknown): DisarrayError {
  const { code = '' } = cause as NodeJS.ErrnoException;
  const portFailure = portFailures[code];
  const reason = portFailure ?? `that is not an address of this machine (${code})`;
  return errorFor({
    code: 'BAD_USER_INPUT',
    fact: [`Cannot listen on ${host}:${port}: ${reason}.`],
    advice: portFailure ? ['otherPort'] : [],
  });
}

/** Stops taking connections, and resolves when all are closed. Any left at the deadline are cut. */
async function drain(server: http.Server, sockets: Sockets): Promise<void> {
  const deadline = Date.now() + DRAIN_MILLISECONDS;
  const closing = setInterval(() => {
    if (Date.now() > deadline) {
      sockets.terminateAll();
      server.closeAllConnections();
    } else {
      sockets.closeIfIdle();
      server.closeIdleConnections();
    }
  }, DRAIN_POLL_MILLISECONDS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(closing);
}

/** Opens the database, starts the workers and listens. The library's `createServer` calls this. */
export async function createServer(options: ServerOptions = {}): Promise<RunningServer> {
  const { port = defaults.port, host = defaults.host, db = defaults.db, token } = options;
  requireInteger('port', port, 0, MAX_PORT);
  // To Node, an empty host would mean every interface.
  if (!host) throw badInput('host must be a name or an address, but is empty.');
  const { address } = await lookup(host).catch((error: unknown) => {
    throw cannotListen(host, port, error);
  });
  const policy = new OriginPolicy(options.origins ?? [], isLoopback(address));
  const limits = resolveLimits(options.limits ?? {});

  const service = await Service.open(db, limits, pino(process.stderr));
  const gate = new Gate(createSchema(), { token, isLoopback: isLoopback(address) });
  const [apollo] = await Promise.all([startApollo(service, gate), service.warmUp()]);
  const app = createApp(service, policy, apollo.handler);
  const server = http.createServer({ IncomingMessage: WebSocketOnlyUpgrades }, app);
  server.maxConnections = limits.connections;
  const sockets = new Sockets(server, service, gate, policy);

  async function shutDown(): Promise<void> {
    // Jobs are cancelled while the sockets are still open, so that their subscribers hear of it.
    await Promise.all([drain(server, sockets), service.jobs.close()]);
    await apollo.stop();
    await service.close();
  }

  try {
    await once(server.listen(port, address), 'listening');
  } catch (error) {
    await shutDown();
    throw cannotListen(host, port, error);
  }

  const hostInUrl = isIPv6(host) ? `[${host}]` : host;
  const actualPort = (server.address() as AddressInfo).port;
  let shuttingDown: Promise<void> | undefined;
  return {
    url: `http://${hostInUrl}:${actualPort}`,
    close() {
      shuttingDown ??= shutDown();
      return shuttingDown;
    },
  };
}
