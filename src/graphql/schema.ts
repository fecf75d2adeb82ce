import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLSchema } from 'graphql';
import { paceResolvers } from './pacing.js';
import { chainResolvers } from './resolvers/chain.js';
import { growthResolvers } from './resolvers/growth.js';
import { objectResolvers } from './resolvers/objects.js';
import { sequenceResolvers } from './resolvers/sequences.js';
import { setResolvers } from './resolvers/sets.js';
import { statisticsResolvers } from './resolvers/statistics.js';
import { triangleResolvers } from './resolvers/triangles.js';
import { BigIntScalar } from './scalars.js';

export function createSchema(): GraphQLSchema {
  const schema = makeExecutableSchema({
    typeDefs: readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8'),
    resolvers: [
      { BigInt: BigIntScalar },
      setResolvers,
      objectResolvers,
      sequenceResolvers,
      triangleResolvers,
      growthResolvers,
      chainResolvers,
      statisticsResolvers,
    ],
  });
  paceResolvers(schema);
  return schema;
}
