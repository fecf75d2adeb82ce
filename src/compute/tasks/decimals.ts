// Turning long numbers into decimal text takes long enough to stall the main thread.
import { unpack, type Packed } from '../../combinatorics/counting/packed.js';
import { task } from '../run/task.js';

export const toDecimalTask = task('print', (values: readonly bigint[]) => values.map(String));
export const packedToDecimalTask = task('decimals', (values: Packed) => unpack(values).map(String));
