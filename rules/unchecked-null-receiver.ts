import {
  accessOf,
  type Body,
  bodyOf,
  FUNCTION_NODES,
  isCalled,
  receiverMentions,
  type SyntaxNode,
  withWrappers,
} from '../src/rule-api/bodies';
import { defineRule } from '../src/rule-api/rule';
import { extensionsIn, isExternallyVisible, isReferenceType } from '../src/rule-api/symbols';

const DEREFERENCING = ['foreach_statement', 'lock_statement', 'spread_element'];

export const uncheckedNullReceiver = defineRule({
  name: 'unchecked-null-receiver',
  code: 'ECSL016',
  level: 'note',
  preset: 'strict',
  fix: 'none',
  summary: 'A public extension dereferences its receiver without a null check.',
  description:
    'An extension can be called on null. Without a check, callers in other assemblies get a ' +
    'NullReferenceException from inside the library instead of an ArgumentNullException that names the argument.',
  help: 'Start with ArgumentNullException.ThrowIfNull, or handle null.',

  checkFile(file, { report }) {
    for (const member of extensionsIn(file).filter(isExternallyVisible)) {
      const { receiver, isStatic } = member.extension;
      const body = !isStatic && isReferenceType(receiver.type) ? bodyOf(member) : undefined;
      // Any other first use may be a check, or lead to one.
      const first = body && receiverMentions(body).find((mention) => !isOnlyCaptured(mention, body));
      if (!first || !isDereferenced(withWrappers(first), body)) continue;
      report({
        location: member.location,
        compilation: file.assembly.compilation,
        message: `${member.name} dereferences ${receiver.name} before any null check, and other assemblies can call it on null.`,
        advice: `Start with ArgumentNullException.ThrowIfNull(${first.text}), or handle null.`,
        related: [{ location: file.locationOf(first), message: 'the first dereference' }],
      });
    }
  },
});

/** A dereference in a lambda or a local function runs later, so a check further down may still come first. */
function isOnlyCaptured(mention: SyntaxNode, body: Body): boolean {
  return mention.ancestor(...FUNCTION_NODES) !== undefined && isDereferenced(withWrappers(mention), body);
}

function isDereferenced(node: SyntaxNode, body: Body): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (isCalled(node) || DEREFERENCING.includes(parent.type)) return true;
  const access = accessOf(parent);
  if (access?.receiver !== node || access.isConditional) return false;
  const use = body.useOf((isCalled(parent) && parent.parent) || parent);
  return use.verdict === 'bound' && !use.member?.isExtension && !use.member?.isStatic && use.type.kind !== 'dynamic';
}
