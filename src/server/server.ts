// Starts the whole server, and shuts it down in order.
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import http from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { pino } from 'pino';
import { resolveLimits } from '../compute/limits.js';
import { badInput, errorFor, requireInteger, requireOneOf, type DisarrayError } from '../errors.js';
import { Gate } from '../graphql/gate/gate.js';
import { createSchema } from '../graphql/schema.js';
import { Service } from '../triangles/service.js';
import { version } from '../triangles/status.js';
import { startApollo } from './apollo.js';
import { createApp } from './app.js';
import { Monitor } from './monitor.js';
import {
  defaults,
  logLevels,
  MAX_PORT,
  type RunningServer,
  type ServerOptions,
} from './options.js';
import { isLoopback, OriginPolicy } from './origins.js';
import { Shutdown } from './shutdown.js';
import { Sockets, WebSocketOnlyUpgrades } from './sockets.js';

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

/** Opens the database, starts the workers and listens. The library's `createServer` calls this. */
export async function createServer(options: ServerOptions = {}): Promise<RunningServer> {
  const { port = defaults.port, host = defaults.host, db = defaults.db, token } = options;
  const { logLevel = defaults.logLevel } = options;
  requireOneOf('logLevel', logLevel, logLevels);
  requireInteger('port', port, 0, MAX_PORT);
  // To Node, an empty host would mean every interface.
  if (!host) throw badInput('host must be a name or an address, but is empty.');
  const { address } = await lookup(host).catch((error: unknown) => {
    throw cannotListen(host, port, error);
  });
  const policy = new OriginPolicy(options.origins ?? [], isLoopback(address));
  const limits = resolveLimits(options.limits ?? {});

  const log = pino({ level: logLevel }, process.stderr);
  const service = await Service.open(db, limits, log);
  const monitor = new Monitor(service);
  const shutdown = new Shutdown();
  const gate = new Gate(createSchema(), { token, isLoopback: isLoopback(address) });
  const [apollo] = await Promise.all([startApollo(service, gate, monitor), service.warmUp()]);
  const app = createApp({ service, policy, monitor, shutdown, graphql: apollo.handler });
  const server = http.createServer({ IncomingMessage: WebSocketOnlyUpgrades }, app);
  server.maxConnections = limits.connections;
  server.on('drop', () => monitor.noteRefusal('connections'));
  const sockets = new Sockets(server, service, gate, policy, monitor);

  async function stop(): Promise<void> {
    // Jobs are cancelled while the sockets are still open, so that their subscribers hear of it.
    await Promise.all([shutdown.drain(server, sockets), service.jobs.close()]);
    await apollo.stop();
    await service.close();
    monitor.close();
  }

  async function shutDown(): Promise<void> {
    log.info('The server is shutting down.');
    await stop();
    log.info('The server has stopped.');
  }

  try {
    await once(server.listen(port, address), 'listening');
  } catch (error) {
    await stop();
    throw cannotListen(host, port, error);
  }

  const hostInUrl = isIPv6(host) ? `[${host}]` : host;
  const actualPort = (server.address() as AddressInfo).port;
  const url = `http://${hostInUrl}:${actualPort}`;
  const { format, condition } = service.store;
  const facts = { version, url, db, format, database: condition.state, workers: limits.workers };
  log.info(facts, 'The server has started.');

  let shuttingDown: Promise<void> | undefined;
  return {
    url,
    close() {
      shuttingDown ??= shutDown();
      return shuttingDown;
    },
  };
}
