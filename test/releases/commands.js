import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

/** What a built checkout's command line offers, by its own help: one promise a line. */
export async function commandsOf(root) {
  const helpOf = async (...args) => {
    const command = [path.resolve(root, 'dist/cli.js'), ...args, '--help'];
    return (await promisify(execFile)(process.execPath, command, { env: {} })).stdout;
  };
  const help = await helpOf();
  const names = entriesOf(help)
    .filter(({ heading, term }) => heading === 'Commands' && !term.startsWith('help '))
    .map(({ term }) => /^[\w-]+/.exec(term)[0]);
  const others = await Promise.all(names.map((name) => helpOf(name)));
  return [help, ...others].flatMap(promisesIn);
}

function entriesOf(help) {
  return help.split('\n\n').flatMap((section) => {
    const [heading, ...lines] = section.replace(/\n {3,}/g, ' ').split('\n');
    return lines.map((line) => {
      const [term, about = ''] = line.trim().split(/ {2,}/);
      return { heading: heading.slice(0, -1), term, about };
    });
  });
}

export function promisesIn(help) {
  const [, command, usage] = /^Usage: (.*?) \[options\](.*)/.exec(help);
  const slots = usage.match(/[<[][^>\]]+/g) ?? [];
  const promises = [];
  for (let count = usage.split('<').length - 1; count <= slots.length; count++)
    promises.push(`takes ${count} arguments`);
  slots.forEach((slot, i) => promises.push(`argument ${i + 1} is ${slot.slice(1)}`));

  for (const { heading, term, about } of entriesOf(help)) {
    const flags = term.startsWith('-') ? term.match(/(?<=^| )-[\w-]+/g) : [];
    for (const name of heading === 'Arguments' ? [term] : flags) {
      if (flags.length > 0) promises.push(term.includes('<') ? `${name} <value>` : name);
      const variable = /env: (\w+)/.exec(about)?.[1];
      if (variable) promises.push(`${name} reads ${variable}`);
      // A limit's default is tuning, and may depend on the machine.
      const initial = heading !== 'Limits' && /default: ("[^"]*"|\d+)[,)]/.exec(about)?.[1];
      if (initial) promises.push(`${name} defaults to ${JSON.parse(initial)}`);
      const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(about)?.[1].match(/"[^"]*"/g) ?? [];
      promises.push(...choices.map((choice) => `${name} may be ${JSON.parse(choice)}`));
    }
  }
  return promises.map((promise) => `${command} ${promise}`);
}
