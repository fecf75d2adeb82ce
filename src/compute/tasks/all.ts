// Every task that a worker can perform. Only the worker loads this file: a plan imports just its
// own tasks, so that a bundle of the library holds only the mathematics that it uses.
import type { AnyTask } from '../run/task.js';
import * as counts from './counts.js';
import * as footrule from './footrule.js';
import * as members from './members.js';
import * as mixing from './mixing.js';
import * as panels from './panels.js';
import * as decimals from './decimals.js';
import * as rows from './rows.js';
import * as samples from './samples.js';
import * as sequences from './sequences.js';
import * as shuffles from './shuffles.js';
import * as tallies from './tallies.js';
import * as walks from './walks.js';
import * as warmUp from './warm-up.js';

const modules = [
  counts,
  footrule,
  members,
  mixing,
  panels,
  decimals,
  rows,
  samples,
  sequences,
  shuffles,
  tallies,
  walks,
  warmUp,
];

const tasksByName = new Map<string, AnyTask>();
for (const task of modules.flatMap((module) => Object.values(module) as AnyTask[])) {
  if (tasksByName.has(task.name)) throw new Error(`Two tasks are named ${task.name}.`);
  tasksByName.set(task.name, task);
}

/** The task that the pool has asked for by name. */
export function findTask(name: string): AnyTask {
  const task = tasksByName.get(name);
  if (!task) throw new Error(`There is no task named ${name}.`);
  return task;
}
