// Turns an error into the message that the command prints. An error names its arguments as the API
// does (`rowStep`), so this file replaces those names by flags (`--row-step`).
import type { Command } from 'commander';
import { problemOf, formatProblem, type DisarrayError } from '../errors.js';

/**
 * The flag for an argument whose name the user would not recognise, such as `--row-step` for
 * `rowStep`. A name of one word, such as `size`, reads like its flag already.
 */
function spellArgument(argument: string, command?: Command): string {
  const isOneWord = argument === argument.toLowerCase();
  const option = command?.options.find((each) => each.attributeName() === argument);
  return isOneWord ? argument : (option?.long ?? argument);
}

/**
 * An error's message, with the flags of the given command. If the error suggests what to try
 * instead, the suggestion names a command or a flag, and not a field of the API.
 */
export function formatErrorMessage(error: DisarrayError, command?: Command): string {
  return formatProblem(problemOf(error), 'cli', (argument) => spellArgument(argument, command));
}
