import { accessOf, type Body, bodyOf, identifierOf, isReceiver, type SyntaxNode } from '../src/rule-api/bodies';
import { defineRule } from '../src/rule-api/rule';
import {
  codeOf,
  displayMember,
  displayType,
  extensionsIn,
  isSourceMember,
  type MemberSymbol,
  Modifier,
  type TypeSymbol,
} from '../src/rule-api/symbols';

export const protectedAccessBypass = defineRule({
  name: 'protected-access-bypass',
  code: 'ECSL015',
  level: 'warning',
  preset: 'recommended',
  fix: 'none',
  summary: 'An extension reinterprets its receiver to reach protected members.',
  description:
    'Unsafe.As to a derived class that the object is not an instance of is undefined behaviour: the JIT may ' +
    'assume the wrong type. It also ties the code to members that the base class never offered to callers.',
  help: 'Derive from the type for real, ask for a public member, or use [UnsafeAccessor].',

  checkFile(file, { report }) {
    for (const member of file.unit.declarations.accessedNames.includes('As') ? extensionsIn(file) : []) {
      const { type } = member.extension.receiver;
      const base = (type.kind === 'parameter' ? type.allConstraintTypes : [type]).find(
        (each) => each.kind === 'named' && each.definition.kind === 'class',
      );
      const body = base && /\bAs\s*</.test(codeOf(member)) ? bodyOf(member) : undefined;
      if (!body || base?.kind !== 'named') continue;
      for (const call of body.root.descendants('invocation_expression')) {
        const name = accessOf(call.children[0]!)?.name;
        const target = name && reinterpretedAs(call, name, body);
        const exposed = target && !isTestedFor(target, body) ? exposedBy(target, base.definition) : undefined;
        if (!name || !exposed || !target?.location) continue;
        report({
          location: file.locationOf(identifierOf(name)),
          compilation: file.assembly.compilation,
          message: `This reinterprets the ${displayType(type)} as ${target.name}, which it is not, to reach the protected ${displayMember(exposed)}.`,
          advice: 'Derive from the type for real, ask for a public member, or use [UnsafeAccessor].',
          related: [{ location: target.location, message: target.name }],
        });
      }
    }
  },
});

/** The class in `Unsafe.As<Class>(receiver)`. */
function reinterpretedAs(call: SyntaxNode, name: SyntaxNode, body: Body): TypeSymbol | undefined {
  const typeNode = name.childOfType('type_argument_list')?.namedChildren.at(-1);
  if (!typeNode || !isReceiver(call.child('arguments')?.childOfType('argument')?.children.at(-1), body))
    return undefined;
  const use = body.useOf(call);
  const isUnsafeAs =
    use.verdict === 'bound' &&
    use.member?.name === 'As' &&
    use.member.owner.fullName === 'System.Runtime.CompilerServices.Unsafe';
  const type = body.resolveType(typeNode);
  return isUnsafeAs && type.kind === 'named' && type.definition.location ? type.definition : undefined;
}

/** After a type test, `Unsafe.As` is only a cast that skips a second check. */
function isTestedFor({ name }: TypeSymbol, body: Body): boolean {
  return body.root
    .descendants(
      'is_expression',
      'is_pattern_expression',
      'typeof_expression',
      'switch_section',
      'switch_expression_arm',
    )
    .some((test) =>
      test.descendants('identifier').some((each) => each.text === name && each.parent?.type !== 'type_argument_list'),
    );
}

/** A protected member of `base` that a class without state of its own hands out. */
function exposedBy(derived: TypeSymbol, base: TypeSymbol): MemberSymbol | undefined {
  const instanceMembers = derived.members.filter((member) => !member.isStatic);
  const hasState = instanceMembers.some(
    (member) => member.kind === 'field' || (member.kind === 'property' && !member.has(Modifier.HasBody)),
  );
  if (derived === base || !derived.derivesFrom(base) || hasState) return undefined;
  const openMembers = derived.members
    .filter(isSourceMember)
    .filter(
      (member) =>
        member.kind !== 'constructor' &&
        !member.has(Modifier.Override) &&
        (member.accessibility === 'public' || member.accessibility.endsWith('internal')),
    );
  return openMembers
    .flatMap((member) => {
      const body = bodyOf(member);
      return (
        body?.root.descendants('identifier').flatMap((name) => {
          const use = body.useOf(name);
          return (use.verdict === 'bound' && use.member) || [];
        }) ?? []
      );
    })
    .find((used) => used.accessibility.includes('protected') && !used.isStatic && base.derivesFrom(used.owner));
}
