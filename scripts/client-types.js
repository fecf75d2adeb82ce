// A plugin of GraphQL Code Generator. It generates the types of the client's operations with the
// plugin typescript-operations, and gives each of them a line of TSDoc.
import { plugin as typescriptOperations } from '@graphql-codegen/typescript-operations';

/** The start of a type's declaration, such as `export type CountPathsQueryVariables`. */
const DECLARATION = /^export type (\w+)(Query|Mutation|Subscription|Fragment)(Variables)?\b/gm;

function describeType(name, kind, isVariables) {
  const definition = `the ${kind.toLowerCase()} \`${name}\``;
  if (kind === 'Fragment') return `The fields that ${definition} selects.`;
  return isVariables ? `The variables of ${definition}.` : `The data that ${definition} gives.`;
}

function withTsdoc(declaration, name, kind, variablesSuffix) {
  return `/** ${describeType(name, kind, variablesSuffix !== undefined)} */\n${declaration}`;
}

/** The entry point that GraphQL Code Generator calls. */
export async function plugin(...args) {
  const output = await typescriptOperations(...args);
  return { ...output, content: output.content.replace(DECLARATION, withTsdoc) };
}
