// Finds the files within a workbook's zip archive, which the standard calls its parts. Their names
// are not fixed: each part has a file of relationships that says where the parts it refers to are.
import type { Zip } from '../archives/zip.js';
import { attribute, elements, simplifyXml } from './xml.js';

/** The paths of the parts that one part refers to. */
export interface Relationships {
  /** By an id such as "rId1". */
  readonly byId: ReadonlyMap<string, string>;
  /** By the last word of the type, such as "styles". */
  readonly byType: ReadonlyMap<string, string>;
}

/** Returns the XML of a part, which is empty if there is no such part. */
export function readPart(zip: Zip, path: string | undefined): string {
  if (path === undefined) return '';
  return simplifyXml(zip.readText(path) ?? '');
}

/** Returns the folder of a path with its last slash, such as "xl/" for "xl/workbook.xml". */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** Works out the steps "." and ".." in a path, and takes off a leading slash. */
function simplifyPath(path: string): string {
  const steps: string[] = [];
  for (const step of path.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

function resolveTarget(zip: Zip, folder: string, written: string): string {
  const target = written.replaceAll('\\', '/');
  const fromRoot = simplifyPath(target);
  if (target.startsWith('/')) return fromRoot;
  // Some programs write a path from the root without its leading slash.
  const fromFolder = simplifyPath(folder + target);
  return zip.has(fromFolder) ? fromFolder : fromRoot;
}

/** Reads the relationships of a part. The empty path stands for the archive as a whole. */
export function relationshipsOf(zip: Zip, path: string): Relationships {
  const folder = folderOf(path);
  const xml = readPart(zip, `${folder}_rels/${path.slice(folder.length)}.rels`);
  const byId = new Map<string, string>();
  const byType = new Map<string, string>();
  for (const relationship of elements(xml, 'Relationship')) {
    const target = resolveTarget(zip, folder, attribute(relationship, 'Target'));
    const type = attribute(relationship, 'Type');
    byId.set(attribute(relationship, 'Id'), target);
    byType.set(type.slice(type.lastIndexOf('/') + 1), target);
  }
  return { byId, byType };
}
