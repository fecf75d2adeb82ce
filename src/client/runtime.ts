/** Whether this is Node or a runtime like it. A browser has no `process`. */
export function isNode(): boolean {
  return globalThis.process?.versions?.node !== undefined;
}
