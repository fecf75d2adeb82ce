import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import http from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { pino } from 'pino';
import { resolveLimits } from '../compute/limits.js';
import { badInput, requireInteger } from '../errors.js';
import { Gate } from '../graphql/gate/gate.js';
import { createSchema } from '../graphql/schema.js';
import { Service } from '../triangles/service.js';
import { startApollo } from './apollo.js';
import { createApp } from './app.js';
import { defaults, type RunningServer, type ServerOptions } from './options.js';
import { isLoopback, OriginPolicy } from './origins.js';
import { Sockets, WebSocketOnlyUpgrades } from './sockets.js';

/** How long requests get to finish at shutdown. Process managers often kill after ten seconds. */
const DRAIN_MILLISECONDS = 8000;

const listenFailures: Partial<Record<string, string>> = {
  EADDRINUSE: 'the port is in use. Choose another with --port or PORT',
  EACCES: 'this user may not use that port. Choose another with --port or PORT',
};

export async function createServer(options: ServerOptions = {}): Promise<RunningServer> {
  const { port = defaults.port, host = defaults.host, db = defaults.db, token } = options;
  const cannotListen = ({ code = '' }: NodeJS.ErrnoException): never => {
    const reason = listenFailures[code] ?? `that is no address of this machine (${code})`;
    throw badInput(`Cannot listen on ${host}:${port}: ${reason}.`);
  };
  requireInteger('port', port, 0, 65_535);
  // To Node, an empty host means every interface.
  if (!host) throw badInput('host must be a name or an address, but is empty.');
  const { address } = await lookup(host).catch(cannotListen);
  const policy = new OriginPolicy(options.origins ?? [], isLoopback(address));
  const limits = resolveLimits(options.limits);

  const service = await Service.open(db, limits, pino(process.stderr));
  const gate = new Gate(createSchema(), { token, isLoopback: isLoopback(address) });
  const [apollo] = await Promise.all([startApollo(service, gate), service.warmUp()]);
  const server = http.createServer(
    { IncomingMessage: WebSocketOnlyUpgrades },
    createApp(service, policy, apollo.handler),
  );
  server.maxConnections = limits.connections;
  const sockets = new Sockets(server, service, gate, policy);

  async function close(): Promise<void> {
    const deadline = Date.now() + DRAIN_MILLISECONDS;
    const draining = setInterval(() => {
      const isLate = Date.now() > deadline;
      sockets.drain(isLate);
      if (isLate) server.closeAllConnections();
      else server.closeIdleConnections();
    }, 20);
    await Promise.all([new Promise((closed) => server.close(closed)), service.jobs.close()]);
    clearInterval(draining);
    await apollo.stop();
    await service.close();
  }

  await once(server.listen(port, address), 'listening').catch((error: Error) =>
    close().then(() => cannotListen(error)),
  );
  let closing: Promise<void> | undefined;
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    close: () => (closing ??= close()),
  };
}
