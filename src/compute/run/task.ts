import type { Tables } from '../../combinatorics/tables.js';

/**
 * A function that a worker thread can run. Its arguments and its result are plain data, since they
 * are copied between threads. The pool sends only the name, and the worker looks that up.
 */
export interface Task<Args extends unknown[], Result> {
  readonly name: string;
  readonly perform: (tables: Tables, ...args: Args) => Result;
}

/** A task whose types have been checked already, as a runner or a worker holds it. */
export type AnyTask = Task<unknown[], unknown>;

/** A task that needs only its arguments. */
export function task<Args extends unknown[], Result>(
  name: string,
  perform: (...args: Args) => Result,
): Task<Args, Result> {
  return { name, perform: (_tables, ...args) => perform(...args) };
}

/** A task that also gets the thread's cache of tables, as its first argument. */
export function taskWithTables<Args extends unknown[], Result>(
  name: string,
  perform: (tables: Tables, ...args: Args) => Result,
): Task<Args, Result> {
  return { name, perform };
}
