// Reads what each entry point exports from the sources, so the docs need no build.
import { join } from 'node:path';
import ts from 'typescript';
import { entryPoints, library, root } from '../lib/workspace.mjs';

const HIDDEN_TAGS = ['docs-private', 'internal'];
const NOT_PUBLIC = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
/** A longer type crowds out the meaning, and the editor shows it anyway. */
const LONGEST_TYPE = 30;
const LONGEST_ALIAS = 70;
const BINDING_TYPE = /^(Input(?=Signal)|Model(?=Signal)|Output(?=(Emitter)?Ref))/;
const ANGULAR_HOOK = /^ng[A-Z]/;

/** The entry points that have a reference page. */
export function publicEntryPoints() {
  return entryPoints().filter(({ folder }) => folder !== 'internal');
}

/**
 * Maps the name of each entry point to its exports. An export has a `name` and `rows` of
 * `{ signature, doc }`. A class or an interface also has a `heading`, and its rows are its members.
 */
export function readApi() {
  const indexOf = ({ folder }) => join(library, folder, 'src/index.ts');
  const entries = publicEntryPoints();
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, root);
  const program = ts.createProgram(entries.map(indexOf), options);
  const checker = program.getTypeChecker();
  const exportsOf = (entry) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(indexOf(entry))))
      .map((symbol) => ({
        name: symbol.name,
        symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      }))
      .filter(({ symbol }) => !symbol.declarations.every(isHidden));
  const exported = new Set(entries.flatMap(exportsOf).map(({ symbol }) => symbol));
  const context = { checker, exported };
  return new Map(
    entries.map((entry) => [entry.name, exportsOf(entry).map((item) => describe(item, context))]),
  );
}

function describe({ name, symbol }, context) {
  const [node] = symbol.declarations;
  if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) {
    const bases = basesOf(node, context).filter(({ isInlined }) => !isInlined);
    const heading = {
      title: name + typeParameters(node),
      doc: docOf(node),
      bases: bases.map(({ text }) => text),
      ...directiveFacts(node),
    };
    return { name, heading, rows: memberRows(node, context) };
  }
  const rows = visibleOverloads(symbol.declarations).map((declaration) => ({
    signature: ts.isTypeAliasDeclaration(declaration)
      ? name +
        typeParameters(declaration) +
        suffix(' = ', sourceText(declaration.type), LONGEST_ALIAS)
      : signatureOf(name, declaration, context),
    doc: docOf(declaration),
  }));
  return { name, rows };
}

/** What a type extends. The members of a base that has no table of its own are listed in place. */
function basesOf(node, { checker, exported }) {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return (clause?.types ?? []).map((base) => {
    const { symbol } = checker.getTypeAtLocation(base);
    const declaration = symbol?.declarations?.[0];
    const isInlined =
      symbol?.name === base.expression.getText() &&
      !exported.has(symbol) &&
      !declaration.getSourceFile().isDeclarationFile;
    return { text: sourceText(base), declaration, isInlined };
  });
}

function membersOf(node, context) {
  const inherited = basesOf(node, context)
    .filter(({ isInlined }) => isInlined)
    .flatMap(({ declaration }) => membersOf(declaration, context));
  const fields = (node.members.find(ts.isConstructorDeclaration)?.parameters ?? []).filter(
    (parameter) => ts.isParameterPropertyDeclaration(parameter, parameter.parent),
  );
  const own = [...fields, ...node.members].filter((member) => !nameOf(member).startsWith('#'));
  const names = new Set(own.map(nameOf));
  return [...own, ...inherited.filter((member) => !names.has(nameOf(member)))];
}

function memberRows(node, context) {
  const members = visibleOverloads(membersOf(node, context)).filter(isForUsers);
  const bindings = members.map((member) => bindingOf(member, context)).filter(Boolean);
  const rows = members
    .filter((member) => !bindings.some((binding) => binding.node === member))
    .map((member) => ({
      name: nameOf(member),
      signature: signatureOf(nameOf(member), member, context),
      doc: docOf(member),
    }));
  return [...bindingRows(bindings, rows), ...rows, ...exposedRows(node)];
}

function isForUsers(member) {
  if (ts.getCombinedModifierFlags(member) & NOT_PUBLIC) return false;
  if (ts.isClassStaticBlockDeclaration(member) || ANGULAR_HOOK.test(nameOf(member))) return false;
  if (ts.isSetAccessor(member)) return !!decoratorOf(member, /^Input$/);
  // Angular calls a constructor that has no parameters, and an error's `name` repeats its class.
  if (ts.isConstructorDeclaration(member)) return member.parameters.length > 0;
  return !(nameOf(member) === 'name' && ts.isPropertyDeclaration(member) && !docOf(member));
}

/** Recognises a signal input, a model or an output by its type, so a helper may create it. */
function bindingOf(node, { checker }) {
  const decorator = decoratorOf(node, /^(Input|Output)$/);
  if (!decorator && !ts.isPropertyDeclaration(node)) return undefined;
  const type = checker.getTypeAtLocation(node);
  const kind = decorator?.expression.getText() ?? BINDING_TYPE.exec(type.symbol?.name)?.[0];
  if (!kind) return undefined;
  const call = decorator ?? node.initializer;
  const settings = call?.arguments?.findLast(ts.isObjectLiteralExpression);
  const alias = propertyOf(settings, 'alias') ?? decorator?.arguments.find(ts.isStringLiteral);
  const [value] = decorator && kind === 'Input' ? [type] : checker.getTypeArguments(type);
  return {
    node,
    kind,
    alias: alias?.text ?? nameOf(node),
    required:
      /\.required$/.test(call?.expression?.getText()) ||
      propertyOf(settings, 'required')?.getText() === 'true',
    // Nearly every input may be left unset.
    type: typeText(value, node, checker)
      .replace(kind === 'Input' ? /( \| (null|undefined))+$/ : '', '')
      .replace(/^\((\(.*)\)$/, '$1'),
  };
}

/**
 * One row for each binding. `pageInput` and `pageChange` only carry `page` to and from a template,
 * so they join the row of `page`, which is taken out of `memberRows`.
 */
function bindingRows(bindings, memberRows) {
  const changeOf = ({ alias }) => bindings.find((other) => other.alias === `${alias}Change`);
  const changes = bindings.filter(({ kind }) => kind === 'Input').map(changeOf);
  return bindings
    .filter((binding) => !changes.includes(binding))
    .map((binding) => {
      const { node, kind, alias, required, type } = binding;
      const twoWay = kind === 'Model' || (kind === 'Input' && changeOf(binding));
      const written = kind === 'Output' ? `(${alias})` : twoWay ? `[(${alias})]` : `[${alias}]`;
      const carried = carriedName(node);
      const index = memberRows.findIndex(({ name }) => name === carried);
      const [current] = index < 0 ? [] : memberRows.splice(index, 1);
      const doc = (required ? 'Required. ' : '') + (current?.doc ?? docOf(node));
      return current
        ? { binding: written, signature: current.signature, doc }
        : { signature: written + suffix(': ', type), doc };
    });
}

/** The member that an `…Input` feeds: the one that its comment says to read, or its namesake. */
function carriedName(node) {
  const namesake = /^(.+)Input$/.exec(nameOf(node))?.[1];
  if (!namesake) return undefined;
  const pointer = /\b(Read|Call) `(\w+)`/.exec(docOf(node));
  // A member to call answers a question about the bound value, and does not describe it.
  return pointer?.[1] === 'Call' ? undefined : (pointer?.[2] ?? namesake);
}

/** The bindings that a directive exposes from its host directives. */
function exposedRows(node) {
  const listed = propertyOf(decoratorSettings(node), 'hostDirectives')?.elements ?? [];
  return listed.filter(ts.isObjectLiteralExpression).flatMap((entry) => {
    const names = (key) => (propertyOf(entry, key)?.elements ?? []).map(({ text }) => text);
    const [inputs, outputs] = [names('inputs'), names('outputs')];
    const row = (text, wrap) => {
      const [own, alias = own] = text.split(/\s*:\s*/);
      const owner = propertyOf(entry, 'directive').getText();
      return { signature: wrap(alias), doc: `\`${own}\` of \`${owner}\`.` };
    };
    return [
      ...inputs.map((text) =>
        row(text, (alias) => (outputs.includes(`${text}Change`) ? `[(${alias})]` : `[${alias}]`)),
      ),
      ...outputs
        .filter((text) => !inputs.some((input) => `${input}Change` === text))
        .map((text) => row(text, (alias) => `(${alias})`)),
    ];
  });
}

function directiveFacts(node) {
  const settings = decoratorSettings(node);
  return {
    selector: propertyOf(settings, 'selector')?.text,
    exportAs: propertyOf(settings, 'exportAs')?.text,
  };
}

function signatureOf(name, node, context) {
  const { checker } = context;
  const optional = node.questionToken ? '?' : '';
  const prefix = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static ? 'static ' : '';
  if (ts.isIndexSignatureDeclaration(node)) return sourceText(node).replace(/;$/, '');
  if (ts.isFunctionLike(node) && !ts.isGetAccessor(node)) {
    const parameters = node.parameters.map((parameter) => parameterText(parameter, context));
    const call = `${prefix}${name}${optional}${typeParameters(node)}(${parameters.join(', ')})`;
    const result = ts.isConstructorDeclaration(node) ? '' : sourceText(node.type);
    return call + suffix(': ', ['void', 'Provider'].includes(result) ? '' : result);
  }
  const type = sourceText(node.type) || typeText(checker.getTypeAtLocation(node), node, checker);
  const read = /^Signal<(.*)>$/.exec(type)?.[1];
  if (read) return `${prefix}${name}${optional}()${suffix(': ', read)}`;
  const shown = suffix(': ', type) || suffix(': ', outline(node.type), LONGEST_ALIAS);
  return prefix + name + optional + shown;
}

/** A long type cut down to the names that a user writes: a callback's parameters, an object's keys. */
function outline(type) {
  if (!type) return '';
  if (ts.isFunctionTypeNode(type)) return `(${type.parameters.map(nameOf).join(', ')}) => …`;
  if (ts.isTypeLiteralNode(type)) return `{ ${type.members.map(nameOf).join(', ')} }`;
  const inner = type.typeArguments?.length === 1 && outline(type.typeArguments[0]);
  return inner ? `${type.typeName.getText()}<${inner}>` : '';
}

/** A parameter shows its type only where that leads from a function to its options. */
function parameterText(node, { checker, exported }) {
  const keys = node.type && ts.isTypeLiteralNode(node.type) && outline(node.type);
  const name = keys || (ts.isIdentifier(node.name) ? node.name.text : 'options');
  const text = `${node.dotDotDotToken ? '...' : ''}${name}`;
  const optional = node.questionToken || node.initializer ? '?' : '';
  const isOfFunction = node.type && ts.isFunctionDeclaration(node.parent);
  const symbol = isOfFunction && checker.getTypeFromTypeNode(node.type).symbol;
  return text + optional + (exported.has(symbol) ? suffix(': ', sourceText(node.type)) : '');
}

/** Leaves out what is hidden, and the implementation of a function that has overloads. */
function visibleOverloads(nodes) {
  const isOverloaded = (node) =>
    nodes.some((other) => other !== node && other.kind === node.kind && sameName(node, other));
  return nodes.filter((node) => !isHidden(node) && !(node.body && isOverloaded(node)));
}

function sameName(a, b) {
  return nameOf(a) === nameOf(b);
}

function isHidden(node) {
  return ts.getJSDocTags(node).some(({ tagName }) => HIDDEN_TAGS.includes(tagName.text));
}

/** The doc comment on one line, without its examples. */
function docOf(node) {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.comment;
  const text = (ts.getTextOfJSDocComment(comment) ?? '')
    // A `@for` in an example reads as a tag, and ends the comment before the closing fence.
    .replaceAll(/```[^]*?(```|$)/g, '')
    .replaceAll(/^\s*`<.*>`\s*$/gm, '')
    .replaceAll(/\{@link +([^\s}|]+)[^}]*\}/g, '`$1`')
    .replaceAll(/\n\s*- /g, '<br>');
  const deprecated = ts.getJSDocDeprecatedTag(node);
  const warning =
    deprecated && `**Deprecated.** ${ts.getTextOfJSDocComment(deprecated.comment) ?? ''}`;
  return `${text} ${warning ?? ''}`.replaceAll(/\s+/g, ' ').trim();
}

function decoratorSettings(node) {
  return decoratorOf(node, /^(Directive|Component)$/)?.arguments[0];
}

/** The call in the decorator whose name matches. */
function decoratorOf(node, name) {
  const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  return decorators
    .map(({ expression }) => expression)
    .find((call) => ts.isCallExpression(call) && name.test(call.expression.getText()));
}

function propertyOf(literal, key) {
  return literal?.properties?.find((property) => nameOf(property) === key)?.initializer;
}

function nameOf(node) {
  return ts.isConstructorDeclaration(node) ? 'constructor' : (node.name?.getText() ?? '');
}

function typeParameters(node) {
  return node.typeParameters ? `<${node.typeParameters.map(nameOf).join(', ')}>` : '';
}

function typeText(type, node, checker) {
  const { NoTruncation, UseSingleQuotesForStringLiteralType, UseAliasDefinedOutsideCurrentScope } =
    ts.TypeFormatFlags;
  const flags =
    NoTruncation | UseSingleQuotesForStringLiteralType | UseAliasDefinedOutsideCurrentScope;
  return tidy(checker.typeToString(type, undefined, flags));
}

function sourceText(node) {
  return tidy((node?.getText() ?? '').replaceAll(/\/\*[^]*?\*\//g, ''));
}

/** A type on one line, without the `readonly` that nearly every type here has. */
function tidy(type) {
  return type
    .replaceAll(/\s+/g, ' ')
    .replaceAll(/readonly |^\| |(?<=[(<]) |,? (?=[)>])|;(?= })/g, '')
    .replace(/^Readonly<(.*)>$/, '$1');
}

function suffix(separator, type, longest = LONGEST_TYPE) {
  return type && type.length <= longest ? separator + type : '';
}
