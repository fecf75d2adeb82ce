import type { Service } from '../triangles/service.js';

export interface Context {
  readonly service: Service;
  /** Aborts when the operation runs out of time or its client leaves. */
  readonly signal: AbortSignal;
}
