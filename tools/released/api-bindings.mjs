// Compares what templates use, which Angular records in the type of a static member of a directive.
import ts from 'typescript';

/** The value of a type that is written as JSON is; `undefined` for `never` and the like. */
function valueOf(node) {
  if (ts.isLiteralTypeNode(node)) return node.literal.text ?? node.literal.getText() === 'true';
  if (ts.isTupleTypeNode(node)) return node.elements.map(valueOf);
  if (!ts.isTypeLiteralNode(node)) return undefined;
  return Object.fromEntries(node.members.map(({ name, type }) => [name.text, valueOf(type)]));
}

/** What a template can write for a class, and the inputs that it must bind. */
function templateApi(checker, symbol) {
  const declaration = symbol.declarations
    ?.find(ts.isClassDeclaration)
    ?.members.find(({ name }) => /^\u0275(dir|cmp)$/.test(name?.text));
  if (!declaration) return { offers: [], requires: [] };

  const [, selector, exportAs, inputs, outputs, , slots, , hosts] =
    declaration.type.typeArguments.map(valueOf);
  const bases = checker
    .getBaseTypes(checker.getDeclaredTypeOfSymbol(symbol))
    .map((base) => templateApi(checker, base.symbol));
  const named = (kind, names = []) => names.map((name) => `${kind} ${name.trim()}`);
  const exposed = (kind) => (hosts ?? []).flatMap((host) => Object.values(host[kind]));
  const ownInputs = Object.entries(inputs);
  return {
    offers: [
      ...named('selector', selector?.split(',')),
      ...named('exportAs name', exportAs),
      ...named('content slot', slots),
      ...named('input', [...ownInputs.map(([, { alias }]) => alias), ...exposed('inputs')]),
      ...named('output', [...Object.values(outputs), ...exposed('outputs')]),
      // The types are compared by member, so an alias has to stay on its member.
      ...ownInputs.map(([member, { alias }]) => `alias ${alias} of ${member}`),
      ...Object.entries(outputs).map(([member, alias]) => `alias ${alias} of ${member}`),
      ...bases.flatMap(({ offers }) => offers.filter((offer) => !offer.startsWith('selector'))),
    ],
    requires: [
      ...ownInputs.filter(([, { required }]) => required).map(([, { alias }]) => alias),
      ...bases.flatMap(({ requires }) => requires),
    ],
  };
}

/** Says how a template that was written for the class `before` breaks on `after`. */
export function bindingProblems(checker, before, after) {
  const [released, current] = [before, after].map((symbol) => templateApi(checker, symbol));
  return [
    ...released.offers
      .filter((offer) => !current.offers.includes(offer))
      .map((offer) => `${before.name} has lost the ${offer}.`),
    ...current.requires
      .filter((alias) => !released.requires.includes(alias))
      .map((alias) => `${before.name} now requires the input ${alias}.`),
  ];
}
