// Finds what assignability cannot see: a lost optional member, and a lost word of a result's union.
import ts from 'typescript';
import { hasFlag, isPublic } from './api-syntax.mjs';

/** How far to look into a type. A generic one may never end. */
const DEPTH = 8;

/** Names each member, option and word that the export `before` had and `after` lacks. */
export function nameProblems(checker, before, after, folder) {
  const isOurs = (node) => node.getSourceFile().fileName.startsWith(folder);
  const membersOf = (type) =>
    checker
      .getPropertiesOfType(type)
      .filter(({ declarations }) => declarations?.some((node) => isOurs(node) && isPublic(node)));
  const typeOf = (symbol) =>
    symbol.flags & ts.SymbolFlags.Type
      ? checker.getDeclaredTypeOfSymbol(symbol)
      : checker.getTypeOfSymbol(symbol);

  function partsOf(type) {
    if (type.isUnionOrIntersection()) return type.types;
    if (type.flags & ts.TypeFlags.Conditional)
      return [checker.getBaseConstraintOfType(type) ?? type];
    if (!(type.flags & ts.TypeFlags.Object)) return [];
    return [
      ...(type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : []),
      ...membersOf(type).map(typeOf),
      ...type
        .getCallSignatures()
        .flatMap((call) => [...call.parameters.map(typeOf), call.getReturnType()]),
    ];
  }

  /** The member names and the words anywhere in `start`, short of the types that `skips`. */
  function namesIn(start, skips = () => false) {
    const depths = new Map([[start, 0]]);
    const names = new Set();
    for (const [type, depth] of depths) {
      if (skips(type)) continue;
      if (type.isStringLiteral()) names.add(`'${type.value}'`);
      if (type.flags & ts.TypeFlags.String) names.add('any word');
      if (type.flags & ts.TypeFlags.Object) membersOf(type).forEach(({ name }) => names.add(name));
      for (const part of depth < DEPTH ? partsOf(type) : []) {
        if (!depths.has(part)) depths.set(part, depth + 1);
      }
    }
    return names;
  }

  /** Another export has its own turn. */
  function isAnotherExport(type) {
    const symbol = type.aliasSymbol ?? type.symbol;
    const node = symbol?.declarations?.[0];
    return symbol !== before && !!node && isOurs(node) && hasFlag(node, ts.ModifierFlags.Export);
  }

  function lostIn(subject, released, current) {
    const kept = namesIn(typeOf(current));
    return [...namesIn(typeOf(released), isAnotherExport)]
      .filter((name) => name !== 'any word' && !kept.has(name))
      .filter((name) => !(name.startsWith("'") && kept.has('any word')))
      .map((name) => `${subject} has lost ${name}.`);
  }

  if (!(before.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) {
    return lostIn(before.name, before, after);
  }
  const [released, current] = [before, after].map((symbol) => membersOf(typeOf(symbol)));
  const isAbstract = ({ declarations }) => hasFlag(declarations[0], ts.ModifierFlags.Abstract);
  return [
    ...released.flatMap((member) => {
      const kept = checker.getPropertyOfType(typeOf(after), member.name);
      const subject = `${before.name}.${member.name}`;
      return kept ? lostIn(subject, member, kept) : [`${subject} is gone.`];
    }),
    ...current
      .filter(isAbstract)
      .filter(({ name }) => !released.some((each) => each.name === name && isAbstract(each)))
      .map(({ name }) => `${before.name}.${name} is abstract, and released subclasses lack it.`),
  ];
}
