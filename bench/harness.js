import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import http from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
export const scratch = mkdtempSync(join(tmpdir(), 'disarray-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const median = (values) => percentile(values, 0.5);

export async function seconds(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

/** Makes a process write its peak memory to a fourth stream as it ends. */
const REPORT_PEAK = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)))`;

/** The time and the peak memory of a whole command. */
export function command(args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', REPORT_PEAK, cli, ...args], {
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
  });
  if (status !== 0) throw new Error(`disarray ${args.join(' ')} failed.`);
  return { seconds: (performance.now() - start) / 1000, megabytes: output[3] / 1024 };
}

/** Runs an action against `disarray serve` in a new process, on a new database. */
export async function withServer(action, settings = []) {
  const folder = mkdtempSync(join(scratch, 'db-'));
  const flags = [
    '--log-level',
    'warn',
    '--port',
    '0',
    '--host',
    '127.0.0.1',
    '--db',
    join(folder, 'bench.db'),
  ];
  const child = spawn(process.execPath, [cli, 'serve', ...flags, ...settings], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const agent = new http.Agent({ keepAlive: true });
  try {
    const [banner] = await Promise.race([once(child.stdout, 'data'), exited]);
    const [url] = /http:\/\/[\d.:]+/.exec(String(banner));

    /** Resolves to the status and the parsed body. */
    async function request(path, body) {
      const options = {
        agent,
        method: body ? 'POST' : 'GET',
        headers: { 'content-type': 'application/json' },
      };
      const [response] = await once(
        http.request(url + path, options).end(JSON.stringify(body)),
        'response',
      );
      return { status: response.statusCode, ...(await json(response)) };
    }
    async function ask(query, variables) {
      const { data, errors } = await request('/graphql', { query, variables });
      if (errors) throw new Error(errors[0].message);
      return data;
    }
    /** Linux alone reports these: VmHWM is the peak, and VmRSS the present. */
    function megabytes(field = 'VmHWM') {
      const file = `/proc/${child.pid}/status`;
      if (!existsSync(file)) return NaN;
      return new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(file, 'utf8'))[1] / 1024;
    }
    return await action({ url, request, ask, megabytes });
  } finally {
    agent.destroy();
    child.kill();
    await exited;
    rmSync(folder, { recursive: true });
  }
}

/** The median of each figure that `measure` returns, over runs on new servers. */
export async function cold(measure, runs = 3, settings = []) {
  const results = [];
  while (results.length < runs) results.push(await withServer(measure, settings));
  return results[0].map((_, i) => median(results.map((figures) => figures[i])));
}

/** The time and the server's peak memory for one query to a new server. */
export const coldQuery = (query, runs) =>
  cold(async ({ ask, megabytes }) => [await seconds(() => ask(query)), megabytes()], runs);

/** Starts a job that stores rows, and gives the way to ask whether it is still to end. */
export async function startGrowth(ask, toRow, kind = 'DISPLACEMENT') {
  const { growTriangle } = await ask(
    `mutation { growTriangle(kind: ${kind}, toRow: ${toRow}) { id } }`,
  );
  return async () => {
    const { job } = await ask(`{ job(id: "${growTriangle.id}") { state error } }`);
    if (job.error) throw new Error(job.error);
    return ['QUEUED', 'RUNNING'].includes(job.state);
  };
}

export async function grow(ask, toRow, kind = undefined) {
  for (const isRunning = await startGrowth(ask, toRow, kind); await isRunning();)
    await setTimeout(25);
}
