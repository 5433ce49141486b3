import { accessOf, expressionOf, nameOf } from '../binding/syntax-shapes';
import { instanceReceiver, resolveCall } from '../resolution/member-use';
import { matchesOf, type Use } from '../resolution/model/use';
import type { FoundName } from '../screening/name-at';
import { ancestorsOf } from '../symbols/hierarchy';
import { LibraryAssembly } from '../symbols/library-assembly';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';
import { isObject, type Type } from '../symbols/types';
import { callAtRunTime, runTimeTypeOf } from './run-time-types';

interface MissedExtension {
  /** The extension that the call would reach, or one of its overloads. */
  readonly member: MemberSymbol;
  readonly receiver: Type;
  /** What the call would be on a value of that type. */
  readonly use: Use;
}

const ANSWERS_ANY_NAME = 'System.Dynamic.IDynamicMetaObjectProvider';

/** For a call on a `dynamic` value: the extension that it means, and that the run-time binder does not see. */
export function findMissedExtension({ body, token }: FoundName): MissedExtension | undefined {
  const node = expressionOf(token);
  const access = node.type === 'invocation_expression' ? accessOf(node.children[0]!) : undefined;
  if (!access?.name || body.typeOf(access.receiver).kind !== 'dynamic') return undefined;
  const receiver = runTimeTypeOf(access.receiver, body);
  if ((receiver.kind !== 'named' && receiver.kind !== 'array') || isObject(receiver)) return undefined;

  const { place } = body;
  const name = nameOf(token);
  const use = resolveCall(instanceReceiver(receiver), name, callAtRunTime(node, access.name, body), place);
  const matches = matchesOf(use);
  const member = matches[0]?.candidate.member;
  if (!member || !matches.every(({ call }) => call.hasReceiver)) return undefined;
  return mayHaveMember(receiver, name, place.assembly) ? undefined : { member, receiver, use };
}

/** Whether a value of this type may turn out to have a member that a call of the name could run. */
function mayHaveMember(type: Type, name: string, assembly: SourceAssembly): boolean {
  const { types, areClassesKnown, areInterfacesKnown } = ancestorsOf(type, assembly);
  if (!areClassesKnown || !areInterfacesKnown) return true;
  if (types.some(({ definition }) => definition.fullName === ANSWERS_ANY_NAME)) return true;
  const declares = (each: TypeSymbol): boolean =>
    each.membersNamed(name).some(({ kind, isStatic }) => kind === 'method' && !isStatic);
  if (types.some(({ definition }) => declares(definition))) return true;
  if (type.kind !== 'named' || type.definition.isSealed) return false;
  const base = type.definition;
  return typesNear(base, assembly).some((each) => {
    const ancestors = ancestorsOf(each.type).types.map(({ definition }) => definition);
    return ancestors.some(({ fullName }) => fullName === base.fullName) && ancestors.some(declares);
  });
}

/** The types that could derive from one: those in source and, of libraries, its neighbours and the collections. */
function typesNear(base: TypeSymbol, assembly: SourceAssembly): TypeSymbol[] {
  const isNear = (namespace: string): boolean =>
    namespace === base.namespace || namespace.startsWith('System.Collections');
  const inLibraries = (base.assembly.origin === 'source' ? [] : assembly.visible).flatMap((each) =>
    each instanceof LibraryAssembly
      ? each.library
          .namespaces()
          .filter(isNear)
          .flatMap((namespace) => each.library.typeKeys(namespace).flatMap((key) => each.ownType(namespace, key) ?? []))
      : [],
  );
  const sources = new Set([...assembly.visibleSources, ...assembly.solution.usersOf(assembly)]);
  return [...inLibraries, ...[...sources].flatMap((each) => each.ownTopLevelTypes())].flatMap((type) =>
    type.withNestedTypes(),
  );
}
