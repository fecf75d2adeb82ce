import { Command, Option } from 'commander';
import { limitNames, type Limits } from '../compute/limits.js';
import { addLimitOptions, databaseOption, wholeNumber } from './options.js';

interface ServeOptions extends Limits {
  readonly port: number;
  readonly host: string;
  readonly db: string;
}

async function serve({ port, host, db, ...limits }: ServeOptions): Promise<void> {
  const { createServer } = await import('../server/server.js');
  const server = await createServer({ port, host, db, limits });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
  console.log(`Disarray is serving ${server.url}/graphql`);
}

export function serveCommand(): Command {
  const command = new Command('serve')
    .description('Serve the GraphQL API.')
    .addOption(
      new Option('--port <port>', 'the port, or 0 for any free one')
        .env('PORT')
        .default(4000)
        .argParser(wholeNumber(0, 65_535)),
    )
    .addOption(
      new Option('--host <host>', 'the address to listen on').env('HOST').default('127.0.0.1'),
    )
    .addOption(databaseOption())
    .action(serve);
  return addLimitOptions(command, limitNames);
}
