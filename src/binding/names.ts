import { spanContains } from '../core/span';
import { fieldUse, instanceReceiver, type Receiver } from '../resolution/member-use';
import { typed, UNKNOWN_VALUE, type Value } from '../resolution/model/value';
import { type FoundMember, lookUpMembers, type MemberLookup } from '../symbols/member-lookup';
import type { Parameter } from '../symbols/member-symbol';
import type { Meaning, Scope } from '../symbols/scope';
import type { TypeSymbol } from '../symbols/type-symbol';
import { type Type, UNKNOWN, withoutNullable } from '../symbols/types';
import type { SyntaxNode } from '../syntax/node';
import { bindMemberOf, memberValue, methodGroup } from './accesses';
import type { Binder, Bound } from './binder';
import { valueOfLocal } from './local-types';
import type { Local } from './locals';
import { labelledSubpattern, narrowedType } from './patterns';
import { nameOf } from './syntax-shapes';
import { filledType, isMemberInitializer } from './target-type';

/** What a simple name finds first. */
type NameLookup =
  | { readonly kind: 'variable'; readonly value: Value; readonly local?: Local }
  | { readonly kind: 'members'; readonly lookup: MemberLookup; readonly receiver: Receiver }
  | { readonly kind: 'meaning'; readonly meaning: Meaning }
  | { readonly kind: 'unknown' };

export function typeArgumentsOf(name: SyntaxNode, binder: Binder): Type[] | undefined {
  const list = name.childOfType('type_argument_list');
  // `nameof(Dictionary<,>.Count)` leaves them out.
  if (list?.namedChildren.length === 0) return list.children.slice(1).map(() => UNKNOWN);
  return list?.namedChildren.map((type) => binder.resolveType(type));
}

export function asBound(meaning: Meaning): Bound {
  return meaning.kind === 'namespace'
    ? meaning
    : meaning.kind === 'unknown'
      ? UNKNOWN_VALUE
      : { kind: 'type', type: meaning };
}

export function bindName(node: SyntaxNode, binder: Binder): Bound {
  const owner = impliedReceiver(node, binder);
  if (owner) return bindMemberOf(instanceReceiver(withoutNullable(owner)), node, node, binder);
  const found = lookUpName(node, binder, false);
  if (found.kind === 'variable') return found.value;
  if (found.kind === 'meaning') return asBound(found.meaning);
  if (found.kind === 'unknown') return UNKNOWN_VALUE;
  const { lookup, receiver } = found;
  const first = lookup.members[0]!;
  if (first.member.kind === 'method')
    return methodGroup(receiver, nameOf(node), typeArgumentsOf(node, binder), binder, lookup);
  return lookup.members.length === 1 ? memberValue(node, fieldUse(first), binder) : UNKNOWN_VALUE;
}

/** The type whose member a name means in a property pattern, an object initializer or a `with`. */
function impliedReceiver(name: SyntaxNode, binder: Binder): Type | undefined {
  const { parent } = name;
  if (parent?.children[0] !== name) return undefined;
  if (parent.type === 'with_initializer') return binder.type(parent.parent?.children[0]);
  if (parent.parent && isMemberInitializer(parent)) return filledType(parent.parent, binder);
  const pattern = labelledSubpattern(name)?.parent?.parent;
  return pattern && narrowedType(pattern, binder);
}

/** `name` asks what another name would mean in the node's place. */
export function lookUpName(node: SyntaxNode, binder: Binder, isInvoked: boolean, name = nameOf(node)): NameLookup {
  const typeArguments = typeArgumentsOf(node, binder) ?? [];
  const variable = findVariable(name, node, binder);
  if (variable && (typeArguments.length === 0 || variable.value.kind === 'methodGroup')) return variable;

  const { assembly, site } = binder.place;
  const fitsArity = ({ member }: FoundMember): boolean =>
    typeArguments.length === 0 || member.typeParameters.length === typeArguments.length;
  const membersOf = (type: Type): MemberLookup => {
    const { members, isComplete } = lookUpMembers(type, name, assembly, site, { isInvoked });
    return { members: members.filter(fitsArity), isComplete };
  };
  for (let scope: Scope | undefined = binder.body.scopeAt(node); scope; scope = scope.parent) {
    const { type } = scope.level;
    const lookup = type && membersOf(type.type);
    const primary =
      type && lookup && typeArguments.length === 0 ? primaryParameter(type, name, lookup, node) : undefined;
    if (primary) return { kind: 'variable', value: typed(primary.type) };
    if (type && lookup?.members.length) {
      return {
        kind: 'members',
        lookup,
        receiver: { type: type.type, mode: isInstanceContext(type, binder) ? 'either' : 'static', isImplicit: true },
      };
    }
    const meaning = isInvoked ? undefined : scope.lookUpHere(name, typeArguments);
    if (lookup?.isComplete === false && !(meaning && type)) return { kind: 'unknown' };
    if (meaning) return { kind: 'meaning', meaning };

    const imported = scope.imports?.staticTypes.flatMap((each) =>
      membersOf(each).members.filter(
        ({ member, owner }) => member.isStatic && !member.isExtension && owner.definition === each.definition,
      ),
    );
    if (imported?.length) {
      const isComplete = !scope.imports?.hasUnknownStatic;
      return {
        kind: 'members',
        lookup: { members: imported, isComplete },
        receiver: { type: imported[0]!.owner, mode: 'static', isImplicit: true },
      };
    }
    if (scope.imports?.hasUnknownStatic && isInvoked) break;
  }
  return { kind: 'unknown' };
}

function isInstanceContext(type: TypeSymbol, { body: { member } }: Binder): boolean {
  return member?.owner === type && !member.isStatic && member.kind !== 'field';
}

function findVariable(name: string, node: SyntaxNode, start: Binder): (NameLookup & { kind: 'variable' }) | undefined {
  const [local, next] = start.body.localsAt(name, node);
  for (let binder: Binder | undefined = start; binder?.region; binder = binder.parent) {
    if (
      local &&
      local.scope !== binder.region &&
      spanContains(binder.region, local.scope.start) &&
      local.scope.end <= binder.region.end
    )
      break;
    const type = binder.variables.get(name);
    if (type) return { kind: 'variable', value: typed(type) };
  }
  // Razor gives the content of each tag helper a scope, which its markup does not show.
  if (local && next?.scope === local.scope) return { kind: 'variable', value: UNKNOWN_VALUE, local };
  if (local) return { kind: 'variable', value: valueOfLocal(local, start), local };
  const type = parameterType(name, node, start);
  return type && { kind: 'variable', value: typed(type) };
}

function parameterType(name: string, node: SyntaxNode, { body: { member, root }, assembly }: Binder): Type | undefined {
  if (!member) {
    const isTopLevel = root.type === 'compilation_unit';
    return isTopLevel && name === 'args'
      ? { kind: 'array', element: assembly.keywordType('string'), rank: 1 }
      : undefined;
  }
  const parameter = member.parameters.find((each) => each.name === name);
  if (parameter) return parameter.type;
  if (member.block?.declaration.receiver.name === name) return member.block.receiver.type;
  if (name === 'field' && node.text === 'field' && member.kind === 'property' && assembly.languageVersion >= 14)
    return member.type;
  const accessor = name === 'value' ? node.ancestor('accessor_declaration') : undefined;
  return accessor && accessor.child('name')?.text !== 'get' ? member.type : undefined;
}

/** A primary constructor's parameter beats a member in initializers, and otherwise comes after the type's members. */
function primaryParameter(
  type: TypeSymbol,
  name: string,
  lookup: MemberLookup,
  node: SyntaxNode,
): Parameter | undefined {
  if (!type.primaryParameters?.some((each) => each.name === name)) return undefined;
  const owner = node.ancestor(
    'accessor_declaration',
    'arrow_expression_clause',
    'method_declaration',
    'constructor_declaration',
  );
  if (owner && (lookup.members.length > 0 || !lookup.isComplete)) return undefined;
  return type
    .membersNamed('.ctor')
    .find((member) => member.isSynthesized)
    ?.parameters.find((each) => each.name === name);
}
