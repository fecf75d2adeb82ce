// `disarray serve`: runs the server until a signal stops it.
import { Option, type Command } from 'commander';
import { limitNames } from '../compute/limits.js';
import { defaults, logLevels, MAX_PORT, type ServerOptions } from '../server/options.js';
import { command, databaseOf, wholeNumber, type CommonOptions } from './options.js';
import { print } from './output.js';

interface ServeOptions extends CommonOptions {
  readonly port: number;
  readonly host: string;
  readonly origins?: string[];
  readonly logLevel: ServerOptions['logLevel'];
}

const PARENT_POLL_MILLISECONDS = 200;

/** Whether the user typed `npx disarray …`, so that a shell stands between npx and this process. */
function isRunByNpx(): boolean {
  const { npm_lifecycle_event: event, npm_lifecycle_script: script = '' } = process.env;
  return event === 'npx' && /^['"]?disarray['"]?$/.test(script);
}

/**
 * Calls `stop` when the server should end. `stop` may run twice, because npm forwards a Ctrl-C that
 * the terminal has already sent.
 */
function onStop(stop: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, stop);
  if (!isRunByNpx()) return;
  // npx sends a signal only to its shell. If that shell is dash, it dies without passing the signal
  // on. The server then notices that it has a new parent.
  const shell = process.ppid;
  const stopIfOrphaned = (): void => {
    if (process.ppid !== shell) stop();
  };
  setInterval(stopIfOrphaned, PARENT_POLL_MILLISECONDS).unref();
}

async function serve(options: ServeOptions): Promise<void> {
  const { port, host, db, json, origins, logLevel, ...limits } = options;
  const { createServer } = await import('../server/server.js');
  const server = await createServer({
    port,
    host,
    db: databaseOf({ db }),
    origins,
    logLevel,
    limits,
    token: process.env.DISARRAY_TOKEN,
  });
  onStop(() => void server.close());
  const { url } = server;
  print({ json }, { url }, `Disarray is serving ${url}/graphql, and its explorer at ${url}/`);
}

/** The command's arguments, flags and help. */
export function serveCommand(): Command {
  return command('serve', 'Serve the GraphQL API, the explorer and the exports.', limitNames, [
    '',
    '--port 8080 --db ./data/disarray.db',
  ])
    .addOption(
      new Option('--port <port>', 'the port, or 0 for any free one')
        .env('PORT')
        .default(defaults.port)
        .argParser(wholeNumber(0, MAX_PORT)),
    )
    .addOption(
      new Option('--host <host>', 'the address to listen on').env('HOST').default(defaults.host),
    )
    .addOption(
      new Option('--origins <list>', 'web origins that may call the API, with commas between')
        .env('DISARRAY_ORIGINS')
        .argParser((text) => text.split(/[\s,]+/).filter(Boolean)),
    )
    .addOption(
      new Option('--log-level <level>', 'how much to log, where debug adds each request')
        .env('DISARRAY_LOG_LEVEL')
        .choices(logLevels)
        .default(defaults.logLevel),
    )
    .addHelpText('after', '\nWith DISARRAY_TOKEN set, mutations need it as a bearer token.')
    .action(serve);
}
