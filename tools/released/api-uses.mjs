// Writes code that uses each released declaration as a user could, against the current build. The
// compiler then judges: released arguments go in, and current results must pass for released ones.
// So an options interface may gain only optional members, and a result interface may gain any.
import ts from 'typescript';
import { descendants, edit, hasFlag, isPublic, parse, withStrictMethods } from './api-syntax.mjs';

const { Abstract, Export, Readonly, Static } = ts.ModifierFlags;

const HELPERS = `
  import type { InputSignalWithTransform as Input$ } from '@angular/core';
  declare function given<T>(): T;
  declare function takes<T>(value: T): void;
  interface Row$ { id: number; name: string; done: boolean }
  type Bound$<T> = T extends Input$<any, infer Value> ? Value : never;
  type Words$<T> = T extends string
    ? string extends T ? never : T
    : T extends (...args: never) => infer Result ? Words$<Result> : never;`;

const list = (items) => (items.length > 0 ? `<${items.join(', ')}>` : '');
const parametersOf = (node) => (node.typeParameters ?? []).map(({ name }) => name.text);
const currentType = (node) => `Current.${node.name.text}${list(parametersOf(node))}`;
const isType = (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
const referenceName = (node) =>
  node && ts.isTypeReferenceNode(node) ? node.typeName.getText().split('.').at(-1) : undefined;

/**
 * The code for one entry point, in parts of `{ subject, code }`. `current` is the module to use, and
 * `everything` has the parsed declarations of every released entry point.
 */
export function usesOf(released, current, everything) {
  const { statements } = parse(withStrictMethods(withOpenUnions(released)));
  const mentioned = new Set(everything.flatMap(descendants).map(referenceName));
  return [
    { subject: 'imports', code: `import * as Current from '${current}'; ${HELPERS}` },
    ...statements.flatMap((node) => {
      if (ts.isVariableStatement(node)) return node.declarationList.declarations.map(constantUse);
      const subject = node.name?.text ?? 'imports';
      const kept = { subject, code: node.getText() };
      if (!hasFlag(node, Export)) return [kept];
      if (ts.isFunctionDeclaration(node))
        return [{ subject, code: call(node, `Current.${subject}`) }];
      if (isType(node)) return [kept, ...typeUses(node, mentioned.has(subject))];
      if (ts.isClassDeclaration(node)) return classUses(node, current);
      throw new Error(`There is no check yet for a declaration such as ${subject}.`);
    }),
  ];
}

/** Lets each released union of words, such as the kinds of an error, have the current words too. */
function withOpenUnions(text) {
  const isWord = (node) => ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal);
  const open = (type, current) => {
    const node = referenceName(type) === 'Signal' ? type.typeArguments[0] : type;
    const isWords = node && ts.isUnionTypeNode(node) && node.types.filter(isWord).length > 1;
    return isWords ? [{ node, text: `${node.getText()} | Words$<${current()}>` }] : [];
  };
  const edits = parse(text)
    .statements.filter((node) => hasFlag(node, Export))
    .flatMap((node) => {
      if (ts.isTypeAliasDeclaration(node)) return open(node.type, () => currentType(node));
      if (ts.isFunctionDeclaration(node))
        return open(node.type, () => `typeof Current.${node.name.text}`);
      return (node.members ?? [])
        .filter((member) => member.name && !hasFlag(member, Static))
        .flatMap(({ type, name }) => open(type, () => `${currentType(node)}['${name.text}']`));
    });
  return edit(text, edits);
}

/** Repeats `code` with the type parameters of `node` as a row, and as the widest type they allow. */
function instantiated(node, code) {
  if (!node.typeParameters) return `{ ${code} }`;
  const widest = ({ constraint }) => constraint?.getText() ?? 'unknown';
  const row = (parameter) => `Row$ extends ${widest(parameter)} ? Row$ : ${widest(parameter)}`;
  return [row, widest]
    .map((typeOf) => node.typeParameters.map((each) => `type ${each.name.text} = ${typeOf(each)};`))
    .map((aliases) => `{ ${aliases.join(' ')} ${code} }`)
    .join('\n');
}

/** Calls `callee` with every released parameter, and with the required ones alone. */
function call(node, callee) {
  const argument = ({ type, dotDotDotToken, questionToken }) =>
    `${dotDotDotToken ? '...' : ''}given<(${type.getText()})${questionToken ? ' | undefined' : ''}>()`;
  const required = node.parameters.filter((each) => !each.questionToken && !each.dotDotDotToken);
  const calls = [node.parameters, required].map((parameters) => {
    const args = parameters.map(argument);
    const invoke = () => `${callee}${list(parametersOf(node))}(${args.join(', ')})`;
    if (!node.type || node.type.kind === ts.SyntaxKind.VoidKeyword) return `${invoke()};`;
    if (!ts.isTypePredicateNode(node.type)) return `takes<${node.type.getText()}>(${invoke()});`;

    const index = parameters.findIndex(({ name }) => name.text === node.type.parameterName.text);
    const [guarded] = args.splice(index, 1, 'value');
    return `{ const value = ${guarded}; if (${invoke()}) takes<${node.type.type.getText()}>(value); }`;
  });
  return instantiated(node, calls.join(' '));
}

function constantUse({ name, type }) {
  const [subject, value] = [name.text, `Current.${name.text}`];
  const tuple = ts.isTypeOperatorNode(type) ? type.type : type;
  // A list of directives may grow.
  const code = ts.isTupleTypeNode(tuple)
    ? `takes<(typeof ${value})[number]>(given<(${type.getText()})[number]>());`
    : `takes<${type.getText()}>(${value});`;
  return { subject, code };
}

/** Names the type with only the type arguments that it required. */
function shortestUse(node) {
  const args = (node.typeParameters ?? []).filter((each) => !each.default);
  return `given<Current.${node.name.text}${list(args.map(({ name }) => name.text))}>();`;
}

function typeUses(node, isMentioned) {
  const subject = node.name.text;
  const current = currentType(node);
  const code = [
    `given<${current}>(); ${shortestUse(node)}`,
    // Nothing hands out a type that no declaration mentions, so it is one that users write.
    isMentioned ? '' : `takes<${current}>(given<${subject}${list(parametersOf(node))}>());`,
  ];
  const assignments = (node.members ?? [])
    .filter((member) => member.name && !hasFlag(member, Readonly))
    .map(({ name }) => ({
      subject: `${subject}.${name.text}`,
      code: instantiated(node, `given<${current}>().${name.text} = given<never>();`),
    }));
  return [{ subject, code: instantiated(node, code.join(' ')) }, ...assignments];
}

/**
 * A class with `#private` members is unlike any other, so the current class stands in for the
 * released one wherever that is mentioned, and each member is tried by itself.
 */
function classUses(node, current) {
  const name = node.name.text;
  const instance = `given<${currentType(node)}>()`;
  const bases = (node.heritageClauses ?? []).flatMap(({ types }) => types);
  const isAbstract = hasFlag(node, Abstract);
  const create = `new Current.${name}${list(parametersOf(node))}`;
  const inheritsConstructor = node.heritageClauses?.[0].token === ts.SyntaxKind.ExtendsKeyword;
  const hasConstructor = inheritsConstructor || node.members.some(ts.isConstructorDeclaration);
  const whole = [
    shortestUse(node),
    ...bases.map((base) => `takes<${base.getText()}>(${instance});`),
    isAbstract || hasConstructor ? '' : `${create}();`,
  ];

  const memberUse = (member) => {
    if (ts.isConstructorDeclaration(member)) return isAbstract ? '' : call(member, create);
    const owner = hasFlag(member, Static) ? `Current.${name}` : instance;
    const value = `${owner}.${member.name.text}`;
    if (ts.isMethodDeclaration(member)) return call(member, value);
    if (ts.isSetAccessor(member))
      return `${value} = given<${member.parameters[0].type.getText()}>();`;
    return propertyUse(member, value, `${currentType(node)}['${member.name.text}']`);
  };
  return [
    { subject: name, code: `import { ${name} } from '${current}'; export { ${name} };` },
    { subject: name, code: instantiated(node, whole.join(' ')) },
    ...node.members.filter(isPublic).map((member) => ({
      subject: `${name}.${member.name?.text ?? 'constructor'}`,
      code: instantiated(node, memberUse(member)),
    })),
  ];
}

function propertyUse(member, value, currentType) {
  const { type, initializer, questionToken } = member;
  if (referenceName(type)?.startsWith('InputSignal')) {
    const [read, bound] = type.typeArguments.map((each) => each.getText());
    const binding = `takes<Bound$<${currentType}>>(given<${bound ?? read}>());`;
    // An input may accept more, but needs a transform for that: it may not give back more.
    // A list of words may gain a word, as any union of words may.
    const open = read.replace(/\((?:"\w+" \| )+"\w+"\)\[\]/, 'string[]');
    return `${binding} takes<${open}>(${value}());`;
  }
  const text = `(${(type ?? initializer).getText()})${questionToken ? ' | undefined' : ''}`;
  const isWritable = ts.isPropertyDeclaration(member) && !hasFlag(member, Readonly);
  return `takes<${text}>(${value}); ${isWritable ? `${value} = given<${text}>();` : ''}`;
}
