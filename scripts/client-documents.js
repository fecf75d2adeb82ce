// A plugin of GraphQL Code Generator. For each operation of the client it writes a NamedDocument:
// the operation's text, and the places in its answer that hold a BigInt.
import { concatAST, getNamedType, getOperationAST, Kind, print, separateOperations } from 'graphql';

/** Gives the fragment that a selection stands for, whether it is written inline or by name. */
function resolveFragment(document, selection) {
  if (selection.kind === Kind.INLINE_FRAGMENT) return selection;
  return document.definitions.find(
    ({ kind, name }) => kind === Kind.FRAGMENT_DEFINITION && name.value === selection.name.value,
  );
}

function bigIntPathsInFragment(schema, document, parentType, selection) {
  const { typeCondition, selectionSet } = resolveFragment(document, selection);
  const type = typeCondition ? schema.getType(typeCondition.name.value) : parentType;
  return bigIntPaths(schema, document, type, selectionSet);
}

function bigIntPathsInField(schema, document, parentType, field) {
  const name = field.name.value;
  // Introspection fields such as __typename are not among a type's fields, and hold no BigInt.
  if (name.startsWith('__')) return [];
  const responseKey = field.alias?.value ?? name;
  const type = getNamedType(parentType.getFields()[name].type);
  if (!field.selectionSet) return type.name === 'BigInt' ? [[responseKey]] : [];
  const innerPaths = bigIntPaths(schema, document, type, field.selectionSet);
  return innerPaths.map((path) => [responseKey, ...path]);
}

/** Lists the paths of response keys that lead from a selection set on `type` to a BigInt. */
function bigIntPaths(schema, document, type, selectionSet) {
  return selectionSet.selections.flatMap((selection) =>
    selection.kind === Kind.FIELD
      ? bigIntPathsInField(schema, document, type, selection)
      : bigIntPathsInFragment(schema, document, type, selection),
  );
}

/** Writes the constant for one operation. `document` has that operation and its fragments. */
function declareDocument(schema, name, document) {
  const { operation, variableDefinitions, selectionSet } = getOperationAST(document);
  const rootType = schema.getRootType(operation);
  const dataType = `Types.${name}${rootType.name}`;
  const variablesType = variableDefinitions.length > 0 ? `${dataType}Variables` : 'void';
  const value = JSON.stringify({
    text: print(document),
    bigInts: bigIntPaths(schema, document, rootType, selectionSet),
  });
  return `export const ${name}: NamedDocument<${dataType}, ${variablesType}> = ${value};`;
}

/** The entry point that GraphQL Code Generator calls. It returns the text of the generated file. */
export function plugin(schema, files) {
  const everything = concatAST(files.map(({ document }) => document));
  const operations = Object.entries(separateOperations(everything));
  return [
    "import type { NamedDocument } from '../named-document.js';",
    "import type * as Types from './operations.js';",
    ...operations.map(([name, document]) => declareDocument(schema, name, document)),
  ].join('\n');
}
