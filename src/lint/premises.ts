import { distinct } from '../core/collections';
import type { Location } from '../core/span';
import { Modifier } from '../declarations/model';
import type { Use } from '../resolution/model/use';
import { ancestorsOf } from '../symbols/hierarchy';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';

/** What a rule's conclusion rests on, beyond the places that it points to. */
export interface Grounds {
  /** The members that it compares, from source or from metadata. */
  readonly members: readonly MemberSymbol[];
  /** The project that sees them together. */
  readonly viewer?: SourceAssembly;
  /** For a finding at a use. */
  readonly use?: Use;
}

export interface Party {
  readonly assembly: string;
  readonly isFramework: boolean;
  readonly namespace: string;
  /** As in metadata. */
  readonly typeName: string;
  readonly name: string;
  readonly parameterTypes: readonly string[];
  readonly location?: Location;
}

/** A type in source that a use's receiver is, or derives from. */
export interface ReceiverType {
  readonly name: string;
  readonly locations: readonly Location[];
  readonly isPartial: boolean;
  /** Nothing in the source explains its `partial`, or it has attributes, which is how generators find their work. */
  readonly invitesGenerators: boolean;
}

/** The grounds as plain data, so that they can be cached and weighed against the guesses of each run. */
export interface Premises {
  readonly viewerId?: string;
  readonly parties: readonly Party[];
  readonly use?: {
    readonly receiverTypes: readonly ReceiverType[];
    /** Those that hold an extension of the used name, imported or not. */
    readonly namespaces: readonly string[];
  };
}

export function premisesOf({ members, viewer, use: resolved }: Grounds): Premises {
  const search = resolved && 'search' in resolved ? resolved.search : undefined;
  const name = members[0]?.name ?? '';
  const ancestors = search?.receiver && viewer ? ancestorsOf(search.receiver, viewer).types : [];
  const use = resolved && {
    receiverTypes: ancestors
      .map(({ definition }) => definition)
      .filter(({ sourceParts }) => sourceParts.length > 0)
      .map(receiverTypeOf),
    namespaces: distinct(viewer?.extensionHosts(name).map(({ namespace }) => namespace) ?? []),
  };
  return { viewerId: viewer?.compilation.id, parties: members.map(partyOf), ...(use && { use }) };
}

function partyOf({ owner, name, declaration, location }: MemberSymbol): Party {
  return {
    assembly: owner.assembly.name,
    isFramework: owner.assembly.origin === 'framework',
    namespace: owner.namespace,
    typeName: owner.fullName,
    name,
    parameterTypes: declaration.parameters?.map(({ type }) => type) ?? [],
    location,
  };
}

function receiverTypeOf(type: TypeSymbol): ReceiverType {
  const { name, sourceParts } = type;
  const isPartial = type.has(Modifier.Partial) && type.kind !== 'interface';
  return {
    name,
    locations: sourceParts.map(({ file, declaration }) => file.locationOfName(declaration.range)),
    isPartial,
    invitesGenerators:
      isPartial &&
      (sourceParts.length === 1 || [type, ...type.members].some(({ attributes }) => attributes.length > 0)),
  };
}
