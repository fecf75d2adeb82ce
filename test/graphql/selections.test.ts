// The gate collects fields itself. Execution is the independent judge of which fields those are.
import fc from 'fast-check';
import { buildSchema, execute, isAbstractType, parse } from 'graphql';
import { expect, it } from 'vitest';
import { fragmentsOf } from '../../src/graphql/gate/document.js';
import { collectFields } from '../../src/graphql/gate/selections.js';
import { createSchema } from '../../src/graphql/schema.js';

it('the schema has no interface or union, as the gate assumes', () => {
  expect(Object.values(createSchema().getTypeMap()).filter(isAbstractType)).toEqual([]);
});

it('collects the fields that execution resolves, in the same order', () => {
  const schema = buildSchema('type Query { a: Int, b: Int } type Other { a: Int }');
  const condition = fc.constantFrom('true', 'false', '$yes', '$no');
  const directives = fc
    .tuple(fc.option(condition, { freq: 2 }), fc.option(condition, { freq: 2 }))
    .map(
      ([skip, include]) =>
        `${skip ? `@skip(if: ${skip})` : ''} ${include ? `@include(if: ${include})` : ''}`,
    );
  const { set } = fc.letrec((tie) => ({
    set: fc
      .array(tie('selection'), { minLength: 1, maxLength: 4 })
      .map((all) => `{ ${all.join(' ')} }`),
    selection: fc
      .oneof(
        { maxDepth: 3 },
        fc.tuple(
          fc.constantFrom('a', 'b', 'x: a', 'y: b', '...F', '...G', '...Missing'),
          directives,
        ),
        fc.tuple(fc.constantFrom('...', '... on Query', '... on Other'), directives, tie('set')),
      )
      .map((parts) => parts.join(' ')),
  }));

  fc.assert(
    fc.property(set, set, set, (root, f, g) => {
      const document = parse(
        `query ($yes: Boolean!, $no: Boolean!) ${root} fragment F on Query ${f} fragment G on Other ${g}`,
      );
      const variableValues = { yes: true, no: false };
      const resolved = [];
      const fieldResolver = (_, __, ___, { path, fieldNodes }) =>
        resolved.push([path.key, fieldNodes]);
      execute({ schema, document, variableValues, fieldResolver });

      const request = { fragments: fragmentsOf(document), variableValues };
      const { selectionSet } = document.definitions[0];
      expect([...collectFields(request, schema.getQueryType(), [selectionSet])]).toEqual(resolved);
    }),
  );
});
