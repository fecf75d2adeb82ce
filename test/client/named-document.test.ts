import { readFileSync } from 'node:fs';
import { buildSchema, parse } from 'graphql';
import { expect, it } from 'vitest';
import { plugin } from '../../scripts/client-documents.js';
import { withBigInts } from '../../src/client/named-document.js';

it('finds the BigInt fields by their type, through aliases, fragments, lists and nulls', () => {
  const document = parse(`
    query Example { paths: motzkinPaths(n: 2, area: 1) { ...Counts member(rank: 0) { count: steps ... { weight } } } }
    fragment Counts on MotzkinPathSet { __typename heights: countsByHeight }
  `);
  const code = plugin(buildSchema(readFileSync('schema.graphql', 'utf8')), [{ document }]);
  const example = JSON.parse(/<Types.ExampleQuery, void> = (.*);/.exec(code)[1]);
  expect(example.text).toContain('fragment Counts');
  const answer = (member) => withBigInts(example, { paths: { heights: ['0', '1'], member } }).paths;
  expect(answer(null)).toEqual({ heights: [0n, 1n], member: null });
  expect(answer({ count: 'UD', weight: '1' }).member).toEqual({ count: 'UD', weight: 1n });
});
