// `disarray consensus --diagram`, which writes the critical-difference diagram to a file.
import { writeFile } from 'node:fs/promises';
import { InvalidArgumentError, Option } from 'commander';
import { badInput, quote } from '../errors.js';
import { drawDiagram } from '../text/diagram.js';
import type { Findings } from './findings.js';

const reasonsByCode: Partial<Record<string, string>> = {
  ENOENT: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not write it',
  ENOSPC: 'the disk is full',
};

/** Insisting on the ending keeps `--diagram data.csv` from overwriting the user's rankings. */
function parseSvgName(name: string): string {
  if (/\.svg$/i.test(name)) return name;
  throw new InvalidArgumentError('It must be the name of a file that ends in .svg.');
}

/** The flag. One file has no room for the diagrams of several parts. */
export function diagramOption(): Option {
  return new Option('--diagram <file.svg>', 'also draw which items differ, in this file')
    .argParser(parseSvgName)
    .conflicts('each');
}

/** Writes the diagram, or throws the reason why the rankings have none. */
export async function writeDiagram(file: string, findings: Findings): Promise<void> {
  const { itemSummaries, differences, noDifferencesReason } = findings;
  if (!differences) throw badInput(`--diagram has nothing to draw. ${noDifferencesReason}`);
  try {
    await writeFile(file, drawDiagram(itemSummaries, differences).svg);
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw badInput(`${quote(file)} cannot be written: ${reasonsByCode[code] ?? code}.`);
  }
}
