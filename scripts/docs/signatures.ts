import ts from "typescript";

/** The exports of a package's entries, by name. */
export type Exports = ReadonlyMap<string, ts.Symbol>;

/** What the entry files export as values, except what is deprecated. */
export function exportsOf(program: ts.Program, entries: readonly string[]): Exports {
  const checker: ts.TypeChecker = program.getTypeChecker();
  const found = new Map<string, ts.Symbol>();
  for (const entry of entries) {
    const file: ts.SourceFile | undefined = program.getSourceFile(entry);
    const module: ts.Symbol | undefined = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${entry} is not a module of the program`);
    for (const named of checker.getExportsOfModule(module)) {
      const symbol = named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
      const isDeprecated = symbol.getJsDocTags().some(({ name }) => name === "deprecated");
      if (symbol.flags & ts.SymbolFlags.Value && !isDeprecated) found.set(named.name, symbol);
    }
  }
  return found;
}

/** The first two cells of each row in the tables whose first heading is "export". */
function exportRows(markdown: string): string[][] {
  return (markdown.match(/^\| export .*\n(\|.*\n)+/gm) ?? []).flatMap((table) =>
    table
      .trimEnd()
      .split("\n")
      .slice(2)
      .map((row) => row.split(/(?<!\\)\|/).slice(1, 3)),
  );
}

/** Reads the text between a signature's brackets as TypeScript reads a list of parameters. */
function parseParameters(text: string): readonly ts.ParameterDeclaration[] {
  const file = ts.createSourceFile("row.ts", `function f(${text});`, ts.ScriptTarget.Latest, true);
  return (file.statements[0] as ts.FunctionDeclaration).parameters;
}

/** The keys of `{ a, b, ...rest }` that the type, or any type of a union, does not have. */
function unknownKeys(checker: ts.TypeChecker, shown: ts.BindingName, type: ts.Type): string[] {
  if (!ts.isObjectBindingPattern(shown)) return [];
  const widest: ts.Type = checker.getBaseConstraintOfType(type) ?? type;
  const members: ts.Type[] = widest.isUnion() ? widest.types : [widest];
  return shown.elements
    .filter((element) => !element.dotDotDotToken)
    .map((element) => (element.propertyName ?? element.name).getText())
    .filter((key) => !members.some((member) => member.getProperty(key)));
}

function differences(
  checker: ts.TypeChecker,
  real: ts.Signature,
  shown: { parameters: string; result: string | undefined },
): string[] {
  const parameters = parseParameters(shown.parameters);
  const faults: string[] = parameters.flatMap(({ name }, i) => {
    const parameter: ts.Symbol | undefined = real.parameters[i];
    if (!parameter) return [`has no argument ${i + 1}`];
    // TypeScript calls a destructured parameter __0, so any name will do for it.
    if (ts.isIdentifier(name) && name.text !== parameter.name && !parameter.name.startsWith("__")) {
      return [`calls argument ${i + 1} ${parameter.name}, not ${name.text}`];
    }
    const unknown: string[] = unknownKeys(checker, name, checker.getTypeOfSymbol(parameter));
    return unknown.map((key) => `has no option ${key}`);
  });
  const left = real.parameters[parameters.length];
  if (left) faults.push(`also takes ${left.name}`);
  if (shown.result) {
    const type: ts.Type = checker.getAwaitedType(real.getReturnType()) ?? real.getReturnType();
    const unknown: string[] = unknownKeys(checker, parseParameters(shown.result)[0].name, type);
    faults.push(...unknown.map((key) => `returns no ${key}`));
  }
  return faults;
}

/**
 * Where a README disagrees with its package. Each export must be in the first column of a table
 * headed "export". A signature there must have the function's own arguments and options, and a
 * `{ a, b }` that starts the next cell must be fields of its result.
 */
export function readmeFaults(
  checker: ts.TypeChecker,
  markdown: string,
  exports: Exports,
): string[] {
  const faults: string[] = [];
  const missing = new Set(exports.keys());
  for (const [first, second] of exportRows(markdown)) {
    const result: string | undefined = /^ `(\{.*?\})`/.exec(second)?.[1];
    for (const [, name, member, parameters] of first.matchAll(
      /`(?:new )?(\w+)(?:\.(\w+))?(?:\(([^`]*)\))?`/g,
    )) {
      missing.delete(name);
      if (parameters === undefined) continue;
      const owner: ts.Symbol | undefined = exports.get(name);
      const symbol = owner && member ? checker.getTypeOfSymbol(owner).getProperty(member) : owner;
      const type: ts.Type | undefined = symbol && checker.getTypeOfSymbol(symbol);
      const overloads: string[][] = [
        ...(type?.getCallSignatures() ?? []),
        ...(type?.getConstructSignatures() ?? []),
      ].map((real) => differences(checker, real, { parameters, result }));
      const [fewest = ["is not an exported function"]] = overloads.sort(
        (a, b) => a.length - b.length,
      );
      faults.push(...fewest.map((fault) => `${member ? `${name}.${member}` : name} ${fault}`));
    }
  }
  return [...faults, ...[...missing].map((name) => `${name} is in no table headed "export"`)];
}
