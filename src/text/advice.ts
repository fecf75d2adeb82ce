// What a refusal suggests instead. Each surface names what it has itself.

type Surface = 'api' | 'cli' | 'explorer';

/** A list of this many items is within the limits wherever its ranks are. */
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
  twoStage: {
    api: 'Method TWO_STAGE reaches further.',
    cli: '`--method two-stage` reaches further.',
    explorer: 'The method “Two-stage” reaches further.',
  },
  top: {
    api: `A short list, as with top: ${SHORT_LIST}, takes far less.`,
    cli: `A short list, as with --top ${SHORT_LIST}, takes far less.`,
    explorer: `A short list, as with ${SHORT_LIST} under “Top”, takes far less.`,
  },
  simulate: {
    api: 'totalVariation with `runs` estimates the distance by simulation.',
    cli: '',
    explorer: 'Choose a smaller set, or simulate.',
  },
} satisfies Record<string, Record<Surface, string>>;

/** A message of the API, with its advice in the words of another surface. */
export function advisedFor(surface: Surface, message: string): string {
  const given = Object.values(advice).find(({ api }) => message.endsWith(api));
  if (!given) return message;
  const before = advisedFor(surface, message.slice(0, -given.api.length).trimEnd());
  return `${before} ${given[surface]}`.trimEnd();
}
