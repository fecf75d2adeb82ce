// npm run bench [-- suite…]. Exits with 1 if a target is missed. So that targets carry over between
// machines, most are in the unit B: the time of the C++ baseline for rows 0..200 of D, in the same run.
import { availableParallelism, cpus } from 'node:os';
import { baseline, buildBaseline } from './baseline.js';
import { figure } from './report.js';
import { basics } from './suites/basics.js';
import { coverage, places, rejections, ties } from './suites/calibration.js';
import { consensus } from './suites/consensus.js';
import { families } from './suites/families.js';
import { kills } from './suites/kills.js';
import { lines } from './suites/lines.js';
import { load } from './suites/load.js';
import { paper } from './suites/paper.js';
import { prices } from './suites/prices.js';
import { reach } from './suites/reach.js';
import { reading } from './suites/reading.js';
import { sequences } from './suites/sequences.js';
import { service } from './suites/service.js';
import { shuffles } from './suites/shuffles.js';
import { statistics } from './suites/statistics.js';
import { thousand } from './suites/thousand.js';

const usual = {
  basics,
  reach,
  lines,
  families,
  paper,
  sequences,
  shuffles,
  statistics,
  reading,
  consensus,
  prices,
  load,
  service,
};
/** These take minutes, and run only when they are named. */
const onRequest = { thousand, kills, rejections, coverage, places, ties };
const suites = { ...usual, ...onRequest };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(usual);
const unknown = names.find((name) => !Object.hasOwn(suites, name));
if (unknown) {
  console.error(`A suite is one of ${Object.keys(suites).join(', ')}, but got "${unknown}".`);
  process.exit(2);
}

buildBaseline();
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
console.log(`B = ${figure(baseline())} s: rows 0..200 of D in C++ with GMP`);
for (const name of names) {
  console.log(`\n${name}`);
  await suites[name]();
}
