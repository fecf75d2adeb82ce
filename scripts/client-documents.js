// A plugin of GraphQL Code Generator. It writes a NamedDocument for each operation of the client.
import { concatAST, getNamedType, getOperationAST, Kind, print, separateOperations } from 'graphql';

/** The paths of response keys that lead from a selection on `type` to a BigInt. */
function bigIntPaths(schema, document, type, { selections }) {
  return selections.flatMap((selection) => {
    if (selection.kind !== Kind.FIELD) {
      const { typeCondition, selectionSet } =
        selection.kind === Kind.INLINE_FRAGMENT
          ? selection
          : document.definitions.find(
              ({ kind, name }) =>
                kind === Kind.FRAGMENT_DEFINITION && name.value === selection.name.value,
            );
      const narrowed = typeCondition ? schema.getType(typeCondition.name.value) : type;
      return bigIntPaths(schema, document, narrowed, selectionSet);
    }
    if (selection.name.value.startsWith('__')) return [];
    const key = (selection.alias ?? selection.name).value;
    const inner = getNamedType(type.getFields()[selection.name.value].type);
    if (!selection.selectionSet) return inner.name === 'BigInt' ? [[key]] : [];
    return bigIntPaths(schema, document, inner, selection.selectionSet).map((path) => [
      key,
      ...path,
    ]);
  });
}

export function plugin(schema, files) {
  const documents = separateOperations(concatAST(files.map(({ document }) => document)));
  const constants = Object.entries(documents).map(([name, document]) => {
    const { operation, variableDefinitions, selectionSet } = getOperationAST(document);
    const root = schema.getRootType(operation);
    const data = `Types.${name}${root.name}`;
    const variables = variableDefinitions.length > 0 ? `${data}Variables` : 'void';
    const value = JSON.stringify({
      text: print(document),
      bigInts: bigIntPaths(schema, document, root, selectionSet),
    });
    return `export const ${name}: NamedDocument<${data}, ${variables}> = ${value};`;
  });
  return [
    "import type { NamedDocument } from '../named-document.js';",
    "import type * as Types from './operations.js';",
    ...constants,
  ].join('\n');
}
