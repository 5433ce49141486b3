import { bodyOf, constantIn } from '../src/rule-api/bodies';
import { defineRule } from '../src/rule-api/rule';
import { extensionsIn, type FileModel, fullNameOf, type SourceMember, resolveAttribute } from '../src/rule-api/symbols';

const SYNCHRONIZED = 32n;
/** Many libraries write this on every extension, and it need not be bound. */
const OTHER_OPTION = /^\s*[\w.:]*MethodImplOptions\.(AggressiveInlining|AggressiveOptimization|NoInlining)$/;

export const synchronizedExtension = defineRule({
  name: 'synchronized-extension',
  code: 'ECSL014',
  level: 'warning',
  preset: 'recommended',
  fix: 'none',
  summary: 'A synchronized extension locks its static class, not its receiver.',
  description:
    'An extension member compiles to a static method, so MethodImplOptions.Synchronized locks the type object of ' +
    "its class. All receivers share that one lock, and it does not exclude the receiver's own synchronized members.",
  help: 'Remove the option, and take an explicit lock in the body.',

  checkFile(file, { report }) {
    for (const member of extensionsIn(file)) {
      const isSynchronized = attributesOf(member, file).some((attribute) => {
        const options = attribute.arguments?.[0]?.replace(/^\w+\s*:(?!:)/, '');
        const isMethodImpl =
          options &&
          !OTHER_OPTION.test(options) &&
          fullNameOf(resolveAttribute(attribute, member.scope)) ===
            'System.Runtime.CompilerServices.MethodImplAttribute';
        return isMethodImpl && ((constantIn(options, member) ?? 0n) & SYNCHRONIZED) !== 0n;
      });
      if (!isSynchronized) continue;
      report({
        location: member.location,
        compilation: file.assembly.compilation,
        message: `MethodImplOptions.Synchronized on ${member.name} locks the class ${member.owner.name}, not the receiver.`,
        advice: 'Remove the option, and lock the object that you mean in the body.',
      });
    }
  },
});

/** A property's are on its accessors, which declarations do not list. */
function attributesOf(member: SourceMember, file: FileModel): SourceMember['attributes'] {
  if (member.kind !== 'property') return member.attributes;
  const body = file.unit.declarations.accessedNames.includes('Synchronized') ? bodyOf(member) : undefined;
  return (body?.root.child('accessors')?.namedChildren ?? [])
    .flatMap((accessor) =>
      accessor.childrenOfType('attribute_list').flatMap((list) => list.childrenOfType('attribute')),
    )
    .map((node) => ({
      name: node.child('name')?.text ?? '',
      arguments: node.descendants('attribute_argument').map(({ text }) => text),
    }));
}
