import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { isStamped, stamp, unstamp } from './stamps.js';

function run(command) {
  const { status, stdout, stderr } = spawnSync(command, {
    shell: true,
    encoding: 'utf8',
    env: {
      ...process.env,
      CHECKPOINT_DISABLE: '1',
      PATH: path.resolve('node_modules/.bin') + path.delimiter + process.env.PATH,
    },
  });
  if (status === 0) return;
  console.error(`${command} failed:\n${stdout}${stderr}`);
  process.exit(1);
}

function step(name, { inputs, outputs }, build) {
  const allInputs = [...inputs, 'package-lock.json', 'scripts/build.js'];
  if (outputs.every(fs.existsSync) && isStamped(name, allInputs)) return;
  console.error(`Building the ${name}`);
  unstamp(name);
  for (const output of outputs) fs.rmSync(output, { recursive: true, force: true });
  build(...outputs);
  stamp(name, allInputs);
}

// npm runs `prepare` after every install, whoever started it.
if (process.env.npm_lifecycle_event === 'prepare') stamp('install', ['package-lock.json']);

const kernel = 'src/combinatorics/kernel';

// The kernel is embedded in a module, so that the mathematics reads no file.
step('kernel', { inputs: [`${kernel}/assembly`], outputs: [`${kernel}/generated`] }, (output) => {
  const wasm = `${output}/kernel.wasm`;
  // 16 MB spare most threads any growth, which detaches a buffer. From then on V8 checks every access
  // to any typed array, and the Markov chain runs a third slower.
  const flags = '-O3 --enable simd --runtime stub --noAssert --initialMemory 256';
  run(`asc ${kernel}/assembly/kernel.ts -o ${wasm} ${flags}`);
  const source = `export const kernelBase64: string = '${fs.readFileSync(wasm, 'base64')}';\n`;
  fs.writeFileSync(`${output}/kernel-base64.ts`, source);
});

step(
  'database client',
  { inputs: ['prisma/schema.prisma'], outputs: ['src/store/generated'] },
  () => run('prisma generate'),
);

step(
  'GraphQL types',
  {
    inputs: [
      'schema.graphql',
      'codegen.yml',
      'src/client/operations.graphql',
      'scripts/client-documents.js',
      'scripts/client-types.js',
    ],
    outputs: ['src/graphql/generated', 'src/client/generated'],
  },
  () => run('graphql-codegen'),
);

// Staged outside dist/, so that a change to the server does not bundle it again.
const explorer = 'node_modules/.cache/disarray/web';
step(
  'explorer',
  {
    inputs: [
      'src/web',
      'src/client',
      'src/signatures',
      'src/text',
      'src/errors.ts',
      'src/units.ts',
      'src/combinatorics',
      'src/statistics',
      'src/reading',
      'vite.config.js',
      'scripts/compress.js',
    ],
    outputs: [explorer],
  },
  () => run(`vite build --outDir "${path.resolve(explorer)}"`),
);

step(
  'package',
  { inputs: ['src', 'tsconfig.json', 'vite.node.config.js', explorer], outputs: ['dist'] },
  () => {
    run('tsc');
    // A thread or a command starts nearly twice as fast from one file as from a hundred.
    for (const entry of ['dist/compute/worker.js', 'dist/cli.js'])
      run(`vite build --config vite.node.config.js --ssr ${entry} --outDir ${path.dirname(entry)}`);
    fs.cpSync(explorer, 'dist/web', { recursive: true });
    fs.chmodSync('dist/cli.js', 0o755);
  },
);
