// What the trimmer and its analyzers misread in a block. No project setting is asked: they may run only in Release, or
// only when someone else publishes an application that uses this code.
import { findAttribute } from '../../symbols/attributes';
import type { MemberSymbol } from '../../symbols/member-symbol';
import { type ClassicMethod, hasAttributeIn } from '../text/method';
import { attributeLists, movedTypeParameters, type Phrase } from '../text/signature';

const REQUIREMENTS = ['RequiresUnreferencedCode', 'RequiresDynamicCode'];

/** Why a method must stay classic for trimmed and AOT builds. The words follow "it". */
export function trimmingObstacle({ owner }: MemberSymbol, method: ClassicMethod): string | undefined {
  const requirement = REQUIREMENTS.find((name) => findAttribute(owner.attributes, name));
  if (requirement) return `is in a class with [${requirement}], which trim analysis does not apply inside a block`;

  const { receiver, parameters } = method.signature;
  const has = (code: Phrase, name: string): boolean => hasAttributeIn(attributeLists(code), [name]);
  if ([receiver, ...movedTypeParameters(method.signature)].some((each) => has(each, 'DynamicallyAccessedMembers')))
    return "has a [DynamicallyAccessedMembers] that trim analysis would misread in a block's header";
  if (has(receiver, 'DoesNotReturnIf') || has(parameters, 'DoesNotReturnIf'))
    return 'has [DoesNotReturnIf], which trim analysis misreads at calls of a member of a block';
  if (method.hasAttribute('DynamicDependency'))
    return 'has a [DynamicDependency], which the trimmer would also apply to the type that a block compiles to';
  return suppressesForReceiver(method)
    ? "suppresses IL2091, which would no longer cover its receiver's type"
    : undefined;
}

/** IL2091 is about a type argument that lacks the annotation of its type parameter. */
function suppressesForReceiver({ signature, attributeCode }: ClassicMethod): boolean {
  return (
    signature.movedCount > 0 &&
    signature.receiver.some(({ text }) => text === '<') &&
    attributeCode.some(({ text }) => text.startsWith('"IL2091'))
  );
}
