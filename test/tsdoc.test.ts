// Checks the TSDoc that an editor shows for the package's entries, and runs its examples. It reads
// the declarations in dist/, so documentation that the build drops counts as missing.
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { expectPrintsWhatItSays, programsIn } from './support/programs.js';
import { startServer } from './support/server.js';

/** `factories` names the exported functions whose results have methods that need TSDoc too. */
const ENTRIES = [
  { file: 'dist/index.d.ts', factories: [] },
  { file: 'dist/client/index.d.ts', factories: ['createClient'] },
];

const program = ts.createProgram(
  ENTRIES.map(({ file }) => file),
  { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] },
);
const checker = program.getTypeChecker();
const server = await startServer();

function exportedSymbols(file) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));
  return checker.getExportsOfModule(module).map((exported) => {
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    const isTypeOnly = exported.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
    const isValue = Boolean(symbol.flags & ts.SymbolFlags.Value) && !isTypeOnly;
    return { name: exported.name, symbol, isValue };
  });
}

/** The description and the tags of a symbol or of a signature. */
function tsdocOf(documented) {
  const tags = documented.getJsDocTags(checker);
  return {
    description: ts.displayPartsToString(documented.getDocumentationComment(checker)),
    tags: tags.map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) })),
  };
}

/** A record for each way to call a function or to construct a class. Other values have none. */
function callablesOf(name, symbol) {
  const type = checker.getTypeOfSymbol(symbol);
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const isOverloaded = signatures.length > 1;
  return signatures.map((signature, index) => {
    // An overload needs its own TSDoc. That of a class or a constant is on the symbol.
    const places = isOverloaded ? [signature] : [symbol, signature];
    const comments = places.map(tsdocOf);
    return {
      name: isOverloaded ? `${name}, overload ${index + 1}` : name,
      parameters: signature.parameters.map(({ valueDeclaration }) => valueDeclaration.name),
      description: comments.map(({ description }) => description).join(''),
      tags: comments.flatMap(({ tags }) => tags),
    };
  });
}

function methodsOfResult({ name, symbol }) {
  const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
  const methods = signature.getReturnType().getProperties();
  return methods.flatMap((method) => callablesOf(`${name}().${method.name}`, method));
}

/** The texts of the tags of one name, each once. */
function tagTexts({ tags }, tagName) {
  const texts = tags.filter(({ name }) => name === tagName).map(({ text }) => text);
  return [...new Set(texts)].filter((text) => text !== '');
}

const examplesOf = (callable) => tagTexts(callable, 'example').flatMap(programsIn);

function missingParts(callable) {
  const missing = [];
  if (callable.description === '') missing.push('a description');

  // A tag that has only the parameter's name says nothing, and does not count.
  const described = tagTexts(callable, 'param').flatMap(
    (text) => /^(\w+)\s+(?:-\s+)?[^\s-]/.exec(text)?.[1] ?? [],
  );
  for (const [index, parameter] of callable.parameters.entries()) {
    // A destructured parameter has no name, so any tag in its position will do.
    const isDescribed = ts.isIdentifier(parameter)
      ? described.includes(parameter.text)
      : index < described.length;
    if (!isDescribed) missing.push(`@param ${parameter.getText()}`);
  }

  if (tagTexts(callable, 'throws').length === 0) missing.push('@throws');
  if (examplesOf(callable).length === 0) missing.push('an @example with a js block');
  return missing.map((part) => `${callable.name} lacks ${part}`);
}

const isGenerated = ({ declarations }) =>
  declarations.some((node) => node.getSourceFile().fileName.includes('/generated/'));
const lacksDescription = (symbol) => tsdocOf(symbol).description === '';

describe.each(ENTRIES)('$file', ({ file, factories }) => {
  const exported = exportedSymbols(file);
  const values = exported.filter(({ isValue }) => isValue);
  const types = exported.filter(({ isValue, symbol }) => !isValue && !isGenerated(symbol));
  const methods = values.filter(({ name }) => factories.includes(name)).map(methodsOfResult);
  const callables = [
    ...values.flatMap(({ name, symbol }) => callablesOf(name, symbol)),
    ...methods.flat(),
  ];

  it('has functions, types and methods to check', () => {
    expect(callables).not.toEqual([]);
    expect(types).not.toEqual([]);
    expect(methods.filter((own) => own.length > 0)).toHaveLength(factories.length);
  });

  it('documents each function, class and method in full', () => {
    expect(callables.flatMap(missingParts)).toEqual([]);
  });

  it('describes each hand-written type', () => {
    const undescribed = types.filter(({ symbol }) => lacksDescription(symbol));
    expect(undescribed.map(({ name }) => name)).toEqual([]);
  });

  it('describes each field of the options', () => {
    const undescribed = [];
    for (const { name, symbol } of types.filter((type) => type.name.endsWith('Options'))) {
      const fields = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
      undescribed.push(...fields.filter(lacksDescription).map((field) => `${name}.${field.name}`));
    }
    expect(undescribed).toEqual([]);
  });

  const examples = callables.flatMap((callable) =>
    examplesOf(callable).map((code) => [callable.name, code]),
  );
  it.each(examples)('runs the example of %s, which prints what it says', (_, code) =>
    expectPrintsWhatItSays(code, server),
  );
});
