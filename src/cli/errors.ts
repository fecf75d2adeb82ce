// Errors in the words of the command line.
import type { Command } from 'commander';
import { problemOf, wordProblem, type DisarrayError } from '../errors.js';

/**
 * The flag for an argument whose name the user would not recognise, such as `--row-step` for
 * `rowStep`. A name of one word, such as `size`, reads like its flag already.
 */
function spellArgument(argument: string, command?: Command): string {
  const isOneWord = argument === argument.toLowerCase();
  const option = command?.options.find((each) => each.attributeName() === argument);
  return isOneWord ? argument : (option?.long ?? argument);
}

/** An error's message, with the command line's advice and with the flags of the given command. */
export function wordError(error: DisarrayError, command?: Command): string {
  return wordProblem(problemOf(error), 'cli', (argument) => spellArgument(argument, command));
}
