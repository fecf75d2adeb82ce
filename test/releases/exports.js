// A package's declarations as a flat record, from each place to the kinds of value that it holds.
// In a place, `.x` is a property, `(0)` a parameter, `()` a result, `<>` the number of type
// arguments, and `[]` what an array, a promise or a generator holds.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

export function exportsOf(root) {
  const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const entries = Object.entries(manifest.exports);
  const files = entries.flatMap(([, { types }]) => (types ? [path.resolve(root, types)] : []));
  const program = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
  });
  const checker = program.getTypeChecker();
  const places = new Map();
  const note = (place, kind) => places.set(place, (places.get(place) ?? new Set()).add(kind));
  const isForeign = (symbol) =>
    symbol?.declarations?.some((node) => node.getSourceFile().fileName.includes('/node_modules/'));
  const isHidden = ({ valueDeclaration: node }) =>
    node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;

  function visit(place, type, parents = []) {
    if (type.isUnion()) return type.types.forEach((member) => visit(place, member, parents));
    if (type.flags & ts.TypeFlags.Instantiable)
      return visit(
        place,
        checker.getBaseConstraintOfType(type) ?? checker.getUnknownType(),
        parents,
      );
    if (type.flags & ts.TypeFlags.VoidLike) return note(place, 'undefined');
    if (!(type.flags & ts.TypeFlags.StructuredType))
      return note(place, checker.typeToString(type).replaceAll('"', "'"));
    if (parents.includes(type)) return note(place, 'object');
    const descend = (step, inner) => visit(place + step, inner, [...parents, type]);

    // Mapped types such as Partial are declared elsewhere, but their properties are ours.
    if (
      isForeign(type.symbol) &&
      !(type.objectFlags & ts.ObjectFlags.Anonymous) &&
      !(type.objectFlags & ts.ObjectFlags.Mapped)
    ) {
      note(place, type.symbol.name);
      const [held] =
        type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
      return held && descend('[]', held);
    }
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    note(
      place,
      signatures.length === 0 ? 'object' : type.getCallSignatures().length ? 'function' : 'class',
    );
    for (const signature of signatures) {
      const generics = signature.typeParameters ?? [];
      const needed = generics.filter((generic) => !generic.getDefault()).length;
      note(`${place}<>`, '0');
      for (let count = needed; count <= generics.length; count++) note(`${place}<>`, `${count}`);
      signature.parameters.forEach((parameter, i) => {
        descend(`(${i})`, signature.getTypeParameterAtPosition(i));
        if (checker.isOptionalParameter(parameter.valueDeclaration))
          note(`${place}(${i})`, 'undefined');
      });
      descend('()', signature.getReturnType());
    }
    for (const property of type.getProperties()) {
      if (isForeign(property) || isHidden(property) || property.name === 'prototype') continue;
      descend(`.${property.name}`, checker.getTypeOfSymbol(property));
    }
  }

  for (const [entry, { types }] of entries) {
    const name = path.posix.join(manifest.name, entry);
    note(name, 'entry');
    if (!types) continue;
    const module = checker.getSymbolAtLocation(program.getSourceFile(path.resolve(root, types)));
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol =
        exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isTypeOnly = exported.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
      if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly)
        visit(`${name} ${exported.name}`, checker.getTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Type)
        visit(`${name} type ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  return Object.fromEntries(
    [...places].map(([place, kinds]) => [place, [...kinds].sort().join(' | ')]),
  );
}

/** A caller supplies what is inside a parameter, unless that is inside another. */
const isInput = (place) => (place.match(/\(\d+\)|<>/g) ?? []).length % 2 === 1;
const isNamedType = (place) => place.includes(' type ');
const isName = (kind) => kind.startsWith("'");

/** Whether every value of a kind is among these. */
const covers = (kinds, kind) =>
  kinds.includes(kind) ||
  kinds.includes('unknown') ||
  (isName(kind) && kinds.includes('string')) ||
  (kind === 'Array' && kinds.includes('ReadonlyArray'));

/**
 * An input may accept more, and an output may give less. A list of names, such as the error codes,
 * may only grow. A named type keeps its places, and the functions that use it decide the rest.
 */
export function brokenExports(released, current) {
  const broken = Object.entries(released).flatMap(([place, text]) => {
    if (!(place in current)) return [`${place} is gone`];
    const [before, after] = [text, current[place]].map((kinds) => kinds.split(' | '));
    const acceptsAll = before.every((kind) => covers(after, kind));
    const keepsNames = before.filter(isName).every((kind) => covers(after, kind));
    const givesNoOther = after.every(
      (kind) => covers(before, kind) || (isName(kind) && before.some(isName)),
    );
    const givesAsBefore = keepsNames && (givesNoOther || (isNamedType(place) && acceptsAll));
    return (isInput(place) ? acceptsAll : givesAsBefore)
      ? []
      : [`${place} was ${text}, and is ${current[place]}`];
  });
  const required = Object.keys(current).filter((place) => {
    if (place in released || !isInput(place) || covers(current[place].split(' | '), 'undefined'))
      return false;
    const [, parent, step] = /^(.*)(\.\w+|\(\d+\))$/.exec(place) ?? [];
    return (step?.startsWith('.') ? /object/ : /function|class/).test(released[parent] ?? '');
  });
  return [...broken, ...required.map((place) => `${place} is new and required`)];
}
