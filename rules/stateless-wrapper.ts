import { canUseBlocks } from '../src/rule-api/blocks';
import { bodyOf, isFreeName, nameOf, soleExpression, storeInto } from '../src/rule-api/bodies';
import { defineRule } from '../src/rule-api/rule';
import {
  codeOf,
  declaresType,
  displayType,
  isSourceMember,
  lookUpMembers,
  Modifier,
  type SourceAssembly,
  type SourceMember,
  type Type,
  type TypeSymbol,
} from '../src/rule-api/symbols';

/** Such types are made by a framework, or stand for a role rather than for the value that they hold. */
const ROLE =
  /(Service|Controller|Handler|Tests?|Fixture|Builder|Factory|Middleware|Proxy|View|Manager|Provider|Repository|Context|Options|Client)$/;
const PROTOCOL_METHODS = [
  'Dispose',
  'DisposeAsync',
  'GetEnumerator',
  'GetAsyncEnumerator',
  'GetAwaiter',
  'GetResult',
  'MoveNext',
  'Invoke',
];
const NOT_PLAIN = Modifier.Static | Modifier.Abstract | Modifier.Partial | Modifier.Record;

export const statelessWrapper = defineRule({
  name: 'stateless-wrapper',
  code: 'ECSL019',
  level: 'note',
  preset: 'strict',
  fix: 'none',
  summary: 'A type only wraps one value to give it more members.',
  description:
    'A type whose only state is one wrapped value, with no interface or base class, is a view of that value. ' +
    "An extension block gives the same members without an allocation, and keeps the value's identity.",
  help: 'Move the members into an extension block on the wrapped type.',

  checkFile(file, { solution, report }) {
    const mayHaveOne =
      canUseBlocks(file, solution) && declaresType(file, ({ bases, modifiers }) => !bases && !(modifiers & NOT_PLAIN));
    for (const { symbol, part } of mayHaveOne ? file.types.filter((each) => isPlain(each.symbol)) : []) {
      const wrapped = wrappedValue(symbol);
      const members = symbol.members
        .filter(isSourceMember)
        .filter((member) => !member.isStatic && member.kind !== 'constructor' && member.kind !== 'field');
      if (!wrapped || !members.some((member) => isComputedProperty(member, wrapped.name))) continue;
      const names = [wrapped.name, ...members.map(({ name }) => name)];
      if (!members.every((member) => fitsBlock(member, wrapped.type) && computesFrom(member, names, wrapped.name)))
        continue;
      if (solution.assemblies.some((assembly) => mayHaveDerivedType(symbol, assembly))) continue;
      const type = displayType(wrapped.type);
      report({
        location: file.locationOfName(part.declaration.range),
        compilation: file.assembly.compilation,
        message: `${symbol.name} holds nothing but one ${type}, and all its members compute from it.`,
        advice: `Move the members into a block, which keeps the value's identity: extension(${type} ${wrapped.name.replace(/^_+/, '')}) { … }`,
      });
    }
  },
});

function isPlain(type: TypeSymbol): boolean {
  return (
    (type.kind === 'class' || type.kind === 'struct') &&
    !type.has(NOT_PLAIN) &&
    !type.parts[0]!.declaration.bases &&
    type.attributes.length === 0 &&
    !ROLE.test(type.name) &&
    type.members.every(
      ({ kind }) => kind === 'field' || kind === 'method' || kind === 'property' || kind === 'constructor',
    )
  );
}

/** The one value that the one constructor takes and only keeps. */
function wrappedValue(type: TypeSymbol): { name: string; type: Type } | undefined {
  const constructors = type.membersNamed('.ctor');
  const fields = type.members.filter(isSourceMember).filter((member) => member.kind === 'field' && !member.isStatic);
  const [constructor] = constructors;
  const [parameter, ...others] = constructor?.parameters ?? [];
  if (
    !constructor ||
    !parameter ||
    others.length > 0 ||
    constructors.length > 1 ||
    fields.length > 1 ||
    !isValueWorthExtending(parameter.type)
  )
    return undefined;
  const [field] = fields;
  if (!field) return constructor.isSynthesized ? parameter : undefined;
  const stores = bodyOf(isSourceMember(constructor) ? constructor : field)?.root.descendants(
    'assignment_expression',
    'variable_declarator',
    'invocation_expression',
  );
  const isOnlyKept = stores?.length === 1 && stores[0]!.children.at(-1)!.text.split('??')[0]!.trim() === parameter.name;
  return isOnlyKept && field.accessibility === 'private' ? field : undefined;
}

/** An interface or a delegate is a dependency; a wrapper around a string or a number is there to be a distinct type. */
function isValueWorthExtending(type: Type): boolean {
  if (type.kind !== 'named') return false;
  const { kind, namespace } = type.definition;
  return (
    namespace !== 'System' && (kind === 'class' || kind === 'struct' || namespace.startsWith('System.Collections'))
  );
}

/** A property that only hands the value out makes a holder, not a view. */
function isComputedProperty(member: SourceMember, wrapped: string): boolean {
  const body = member.kind === 'property' && member.accessibility !== 'private' ? bodyOf(member) : undefined;
  return body !== undefined && soleExpression(body.root)?.text.replace(/^this\./, '') !== wrapped;
}

function fitsBlock(member: SourceMember, wrapped: Type): boolean {
  if (!member.has(Modifier.HasBody) || member.has(Modifier.Override | Modifier.Virtual | Modifier.Async)) return false;
  if (member.attributes.length > 0 || PROTOCOL_METHODS.includes(member.name)) return false;
  const { members, isComplete } = lookUpMembers(wrapped, member.name, member.owner.assembly, member.site);
  return isComplete && members.length === 0;
}

function computesFrom(member: SourceMember, names: readonly string[], wrapped: string): boolean {
  const body = /\bfield\b|\bthis\b(?!\s*\.)/.test(codeOf(member)) ? undefined : bodyOf(member);
  const mentions =
    body?.root
      .descendants('identifier')
      .filter(
        (node) => names.includes(nameOf(node)) && (isFreeName(node, body) || node.parent?.children[0]?.type === 'this'),
      ) ?? [];
  return (
    mentions.length > 0 &&
    !mentions.some((node) => nameOf(node) === wrapped && storeInto((node.field === 'name' && node.parent) || node))
  );
}

function mayHaveDerivedType({ name, isSealed }: TypeSymbol, { files }: SourceAssembly): boolean {
  return !isSealed && files.some((file) => declaresType(file, ({ bases }) => bases?.[0]?.includes(name) ?? false));
}
