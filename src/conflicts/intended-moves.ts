// Calls that an upgrade moves because their author, or that of their library, has arranged for it.
import { accessOf, expressionOf } from '../binding/syntax-shapes';
import type { FoundName } from '../screening/name-at';
import type { FileModel } from '../symbols/file-model';
import { LibraryAssembly } from '../symbols/library-assembly';
import { conditionsAround } from '../symbols/member-conditions';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { TypeSymbol } from '../symbols/type-symbol';

/** Both are the framework's, or of one class in two builds of a package. Their makers keep such calls working. */
export function staysInLibrary(from: MemberSymbol, to: MemberSymbol, upgraded: SourceAssembly): boolean {
  const [old, now] = [from.owner.assembly, to.owner.assembly];
  if (!(old instanceof LibraryAssembly && now instanceof LibraryAssembly)) return false;
  if (now.origin === 'framework') return old.origin === 'framework' || isTakenOver(from.owner, upgraded);
  return old.name === now.name && old.library.id !== now.library.id && from.owner.fullName === to.owner.fullName;
}

/** A package such as System.Memory brings to an older framework what the newer one has itself. */
function isTakenOver({ namespace, key }: TypeSymbol, { visible }: SourceAssembly): boolean {
  return visible.some((assembly) => assembly.origin === 'framework' && assembly.ownType(namespace, key));
}

/** Whether the receiver of a use is the value of a member that the other side does not compile. */
export function hasReceiverTurnedOffIn(other: FileModel, { body, token }: FoundName): boolean {
  const use = expressionOf(token);
  const [callee = use] = use.type === 'invocation_expression' ? use.children : [];
  const receiver = accessOf(callee)?.receiver;
  const source = receiver && body.useOf(receiver);
  return source?.verdict === 'bound' && source.member !== undefined && isTurnedOffIn(other, source.member);
}

/** Whether the other side of the upgrade does not compile the member: its file is left out, or its `#if` not taken. */
export function isTurnedOffIn(other: FileModel, member: MemberSymbol): boolean {
  const { location } = member;
  if (!location) return false;
  const { solution, visibleSources } = other.assembly;
  if (
    !solution
      .viewsOf(location.path)
      .some(({ assembly }) => visibleSources.some(({ project }) => project === assembly.project))
  )
    return true;
  if (conditionsAround(member).length === 0) return false;
  return !visibleSources.some(({ files }) =>
    files.some((file) => {
      // `#if` may choose between two heads of one body, and then the other member spans this one's name.
      const there = file.path === location.path ? file.memberAt(location.start) : undefined;
      return there?.location.start === location.start && there.isExtension === member.isExtension;
    }),
  );
}
