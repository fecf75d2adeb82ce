// What a refusal suggests instead. An error holds only the name of a piece of advice, because each
// surface (the API, the command, the explorer or the library) has its own way to do what is
// advised, and so its own words for it.

/** The places where a user meets the product. */
export type Surface = 'api' | 'cli' | 'explorer' | 'library';

/**
 * The text for each surface. A missing surface uses the API's text. An empty string means that the
 * advice cannot be followed on that surface, and is not shown.
 */
type Wording = { readonly api: string } & Partial<Readonly<Record<Surface, string>>>;

/** A consensus list of this many items is within the default limits for any panel that fits. */
export const SHORT_LIST = 10;

export const advice = {
  job: {
    api: 'The mutation computeCount runs a long count as a job.',
    cli: '`disarray count --wait` runs a long count to its end.',
    explorer: '“Count as a job”, in the Triangles view, reaches further.',
  },
  estimate: {
    api: 'The field `estimate` gives a count in floating point.',
    cli: '`disarray estimate` gives a count in floating point.',
    explorer: '',
  },
  grow: {
    api: 'Store it first with the mutation growTriangle, or with `disarray grow`.',
    cli: 'Store it first with `disarray grow`.',
    explorer: 'Grow the triangle to that row first.',
  },
  growPaths: {
    api: 'Store it first with the mutation growTriangle, or with `disarray grow --paths`.',
    cli: 'Store it first with `disarray grow --paths`.',
    explorer: 'Grow the triangle to that row first.',
  },
  growFamily: {
    api: 'Store it first with the mutation growTriangle, or with `disarray grow --family`.',
    cli: 'Store it first with `disarray grow` and its flag `--family`.',
    explorer: 'Grow the triangle to that row first.',
  },
  twoStage: {
    api: 'Method TWO_STAGE reaches further.',
    cli: '`--method two-stage` reaches further.',
    explorer: 'The method “Two-stage” reaches further.',
  },
  sample: {
    api: 'The field `sample` draws members of larger sets.',
    cli: '`disarray sample` draws members of larger sets.',
  },
  top: {
    api: `A short list, as with top: ${SHORT_LIST}, takes far less.`,
    cli: `A short list, as with --top ${SHORT_LIST}, takes far less.`,
    explorer: `A short list, as with ${SHORT_LIST} under “Top”, takes far less.`,
  },
  simulate: {
    api: 'totalVariation with `runs` estimates the distance by simulation.',
    cli: '`--runs` with `--steps` estimates the distance by simulation.',
    explorer: 'Choose a smaller set, or simulate.',
    library: 'The total variation with `runs` estimates the distance by simulation.',
  },
  evolveExactly: {
    api: 'Without `runs` and `seed`, the exact method answers within the limits.',
    cli: 'Without `--runs` and `--seed`, the exact method answers within the limits.',
    explorer: 'The exact method answers within the limits.',
  },
  significance: {
    api: '`significance` gives a p-value for any ties.',
    library: '`testRankings` gives a `significance` for any ties.',
  },
  otherPort: {
    api: 'Choose another with the option `port`.',
    cli: 'Choose another with --port or PORT.',
  },
  fewerResamples: { api: 'Fewer resamples take less.' },
  fewerTerms: { api: 'Ask for fewer terms.' },
  askInParts: { api: 'Ask for them in parts.' },
  splitResponse: { api: 'Ask for it in parts.' },
  useVariables: { api: 'Send long lists as variables.' },
  tryAgain: { api: 'Try again shortly.' },
} satisfies Record<string, Wording>;

export type AdviceName = keyof typeof advice;

/** Whether a name that came from a server is one that this version has words for. */
export function isAdviceName(name: unknown): name is AdviceName {
  return typeof name === 'string' && Object.hasOwn(advice, name);
}

/** The sentences that say what went wrong, followed by the advice in a surface's own words. */
export function withAdvice(fact: string, names: readonly AdviceName[], surface: Surface): string {
  const sentences = names.map((name) => {
    const wording: Wording = advice[name];
    return wording[surface] ?? wording.api;
  });
  return [fact, ...sentences].filter((sentence) => sentence !== '').join(' ');
}
