/** The mistakes that have had their warning, so that a call in a loop does not repeat it. */
const reported = new Set<string>();

/** Emits a warning, unless one was emitted for the same `mistake` before. */
export function warnOnce(mistake: string, message: string): void {
  if (reported.has(mistake)) return;
  reported.add(mistake);
  if (typeof globalThis.process?.emitWarning === 'function') {
    process.emitWarning(message, 'DisarrayWarning');
  } else {
    console.warn(`DisarrayWarning: ${message}`);
  }
}
