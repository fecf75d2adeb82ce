// Finds the fields that execution will resolve on an object, by the rules of "Field Collection" in
// the GraphQL specification. graphql-js has such a function too, but marks it as internal.
import {
  getDirectiveValues,
  GraphQLIncludeDirective,
  GraphQLSkipDirective,
  Kind,
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type NamedTypeNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';

type Request = Pick<GraphQLResolveInfo, 'fragments' | 'variableValues'>;

/** The fields by their key in the response. Those that have the same key are resolved as one. */
export type FieldsByKey = Map<string, FieldNode[]>;

function isIncluded(selection: SelectionNode, { variableValues }: Request): boolean {
  const skip = getDirectiveValues(GraphQLSkipDirective, selection, variableValues);
  if (skip?.if === true) return false;
  const include = getDirectiveValues(GraphQLIncludeDirective, selection, variableValues);
  return include?.if !== false;
}

/** The schema has no interface and no union, so a fragment applies only to the type it names. */
function appliesTo(type: GraphQLObjectType, condition?: NamedTypeNode): boolean {
  return !condition || condition.name.value === type.name;
}

/** The fields of some selection sets, with their fragments spread and skipped fields left out. */
export function collectFields(
  request: Request,
  type: GraphQLObjectType,
  selectionSets: readonly SelectionSetNode[],
): FieldsByKey {
  const fields: FieldsByKey = new Map();
  const spreadFragments = new Set<string>();

  function addField(field: FieldNode): void {
    const key = (field.alias ?? field.name).value;
    const sameKey = fields.get(key);
    if (sameKey) sameKey.push(field);
    else fields.set(key, [field]);
  }

  /** A fragment counts once. The document may not be validated yet, so it may not even exist. */
  function addFragment(name: string): void {
    if (spreadFragments.has(name) || !Object.hasOwn(request.fragments, name)) return;
    spreadFragments.add(name);
    const { typeCondition, selectionSet } = request.fragments[name];
    if (appliesTo(type, typeCondition)) addAll(selectionSet);
  }

  function addAll({ selections }: SelectionSetNode): void {
    for (const selection of selections) {
      if (!isIncluded(selection, request)) continue;
      if (selection.kind === Kind.FIELD) addField(selection);
      else if (selection.kind === Kind.FRAGMENT_SPREAD) addFragment(selection.name.value);
      else if (appliesTo(type, selection.typeCondition)) addAll(selection.selectionSet);
    }
  }

  selectionSets.forEach(addAll);
  return fields;
}
