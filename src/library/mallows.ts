import {
  mallowsModel,
  type MallowsModel,
  type MallowsParameters,
} from '../combinatorics/walk/mallows.js';
import { requireLength } from './length.js';

/** The footrule Mallows model, from exactly one of theta, alpha and expectedDistance. */
export function mallows(parameters: MallowsParameters): MallowsModel {
  requireLength(parameters.n);
  return mallowsModel(parameters);
}
