// Which method draws a sample when the user names none.
//
// Do not change this rule, or seeded samples will change: the same seed gives a different sample
// with a different method. Its numbers look like the time estimates in ../costs/, but they are
// frozen, and refitting those estimates does not touch them. The rule also depends on the size
// estimates in combinatorics/walk/tilt.ts. test/compute/rules.test.ts pins both.
//
// A small set gets EXACT, whatever the limits are. A larger one gets TILTED, unless TILTED would
// exceed the limit on time or on memory. Then it gets TWO_STAGE.
import {
  specOfSet,
  type SampleSpec,
  type SamplingOptions,
} from '../../combinatorics/sampling/sample-spec.js';
import { isCompact, fullTableBytes, walkSizeAround } from '../../combinatorics/walk/tilt.js';
import type { AreaSet, Kind } from '../../combinatorics/weighting.js';
import { MEGABYTE } from '../../units.js';
import { resolveLimits, type Limits } from '../limits.js';
import { frozenWorkloadSeconds } from './frozen-workload.js';

type Request = SamplingOptions & { readonly size: number };

/** The rule's fixed assumptions about the time and memory of each part of a TILTED sample. */
const FROZEN = {
  roundTrip: 4e-4,
  passPerStep: 1e-7,
  passPerCell: 1e-8,
  plainPasses: 6,
  plainPerByte: 5e-9,
  compactPasses: 7,
  compactPerCell: 5e-8,
  compactBytesPerCell: 7.3,
  compactBytesPerStep: 200,
  memberFixed: 5e-6,
  memberPerStep: 1e-7,
  triesPerDeviation: 2.5,
  tryFixed: 1e-7,
  tryPerStep: 1.5e-8,
} as const;

function tableOf(set: AreaSet): { seconds: number; bytes: number } {
  const { n } = set;
  const size = walkSizeAround(set);
  const pass = n * FROZEN.passPerStep + size.cells * FROZEN.passPerCell;
  if (isCompact(n, size)) {
    return {
      seconds:
        FROZEN.roundTrip + FROZEN.compactPasses * pass + size.tableCells * FROZEN.compactPerCell,
      bytes: FROZEN.compactBytesPerCell * size.tableCells + FROZEN.compactBytesPerStep * n,
    };
  }
  const bytes = fullTableBytes(n, size);
  const seconds = FROZEN.roundTrip + FROZEN.plainPasses * pass + bytes * FROZEN.plainPerByte;
  return { seconds, bytes };
}

function fitsTilted(set: AreaSet, size: number, limits: Limits): boolean {
  const table = tableOf(set);
  const tries = 1 + FROZEN.triesPerDeviation * walkSizeAround(set).deviation;
  const member = FROZEN.memberFixed + set.n * FROZEN.memberPerStep;
  const itemSeconds = member + tries * (FROZEN.tryFixed + set.n * FROZEN.tryPerStep);
  const workload = { items: size, itemSeconds, setUpSeconds: table.seconds };
  const seconds = frozenWorkloadSeconds(workload, limits.workers);
  return seconds <= limits.timeoutSeconds && table.bytes <= limits.tableMegabytes * MEGABYTE;
}

/**
 * How a sample of a set is drawn under some limits: by the method that is named, or by the rule.
 */
export function chooseSpec<K extends Kind>(
  set: AreaSet<K>,
  request: Request,
  limits: Limits,
): SampleSpec<K> {
  const spec = specOfSet(set, request);
  if (request.method || spec.from !== 'tilted') return spec;
  return fitsTilted(set, request.size, limits) ? spec : { from: 'two-stage', set };
}

/**
 * Whether the method depends on the limits, so that the same request may draw a different sample on
 * another machine. That is so if TILTED exceeds either these limits or the default limits on a
 * single core.
 */
export function methodDependsOnLimits(set: AreaSet, request: Request, limits: Limits): boolean {
  if (request.method) return false;
  const onOneCore = resolveLimits({ workers: 1 });
  return [limits, onOneCore].some((each) => chooseSpec(set, request, each).from === 'two-stage');
}
