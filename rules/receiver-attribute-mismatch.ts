import {
  type Body,
  bodyOf,
  isReceiver,
  lastOperand,
  soleExpression,
  type SyntaxNode,
  withoutParentheses,
} from '../src/rule-api/bodies';
import { defineRule } from '../src/rule-api/rule';
import { declaredReceiverOf, extensionsIn, findAttribute, keywordOf, type SourceMember } from '../src/rule-api/symbols';

const TRUE_FOR_NULL = ['System.String.IsNullOrEmpty', 'System.String.IsNullOrWhiteSpace'];

interface NullClaim {
  readonly text: string;
  /** The result after which the compiler takes the receiver not to be null. */
  readonly notNullWhen: boolean;
}

export const receiverAttributeMismatch = defineRule({
  name: 'receiver-attribute-mismatch',
  code: 'ECSL013',
  level: 'warning',
  preset: 'recommended',
  fix: 'none',
  summary: 'A member contradicts the nullability attribute on its receiver.',
  description:
    "[NotNullWhen] or [MaybeNullWhen] on a block's receiver holds for every instance member of the block. " +
    'A member that answers the other way for null makes the compiler trust a null value.',
  help: 'Move the member to a block whose receiver has the right attribute, or none.',

  checkFile(file, { report }) {
    for (const member of extensionsIn(file)) {
      const claim = claimOf(member);
      if (!claim || member.type.kind === 'unknown') continue;
      const place = { location: member.location, compilation: file.assembly.compilation };
      if (keywordOf(member.type) !== 'bool') {
        const advice = member.block ? 'Move it to a block without the attribute.' : 'Remove the attribute.';
        report({
          ...place,
          level: 'note',
          message: `${member.name} does not return bool, so ${claim.text} on its receiver means nothing for it.`,
          advice,
        });
        continue;
      }
      const body = bodyOf(member);
      if (!body || resultForNull(body) !== claim.notNullWhen) continue;
      report({
        ...place,
        message: `${member.name} returns ${claim.notNullWhen} for null, but ${claim.text} tells the compiler that the receiver is then not null.`,
        advice: member.block
          ? 'Move it to a block whose attribute has the opposite value.'
          : 'Give the attribute the opposite value.',
      });
    }
  },
});

function claimOf(member: SourceMember): NullClaim | undefined {
  const attributes = declaredReceiverOf(member)?.attributes;
  if (member.block && member.isStatic) return undefined;
  for (const name of ['NotNullWhen', 'MaybeNullWhen']) {
    const value = /\b(true|false)$/.exec(findAttribute(attributes, name)?.arguments?.[0] ?? '')?.[1];
    if (value) return { text: `[${name}(${value})]`, notNullWhen: (value === 'true') === (name === 'NotNullWhen') };
  }
  return undefined;
}

/** What the member returns for a null receiver, where its first test settles that. */
function resultForNull(body: Body): boolean | undefined {
  const expression = soleExpression(body.root);
  if (expression) return valueForNull(expression, body);
  const getter = body.root.child('accessors')?.namedChildren.find((each) => each.child('name')?.text === 'get');
  const first = (getter ?? body.root).child('body')?.namedChildren[0];
  if (first?.type !== 'if_statement' || !valueForNull(first.child('condition'), body)) return undefined;
  const branch = first.child('consequence');
  const exit = branch?.type === 'block' ? branch.namedChildren[0] : branch;
  return exit?.type === 'return_statement' ? valueForNull(lastOperand(exit), body) : undefined;
}

function valueForNull(expression: SyntaxNode | undefined, body: Body): boolean | undefined {
  const node = expression && withoutParentheses(expression);
  const [first, second, third] = node?.children ?? [];
  switch (node?.type) {
    case 'boolean_literal':
      return node.text === 'true';
    case 'prefix_unary_expression':
      return first?.type === '!' ? negate(valueForNull(second, body)) : undefined;
    case 'is_expression':
      return isReceiver(first, body) ? false : undefined;
    case 'is_pattern_expression':
      return third && isReceiver(first, body) ? matchesNull(third) : undefined;
    case 'invocation_expression': {
      if (!isReceiver(second?.childOfType('argument')?.children.at(-1), body)) return undefined;
      const use = body.useOf(node);
      return (
        (use.verdict === 'bound' && TRUE_FOR_NULL.includes(`${use.member?.owner.fullName}.${use.member?.name}`)) ||
        undefined
      );
    }
    case 'binary_expression': {
      const operator = second?.type;
      if (operator === '||' || operator === '&&') {
        const [left, right, decisive] = [valueForNull(first, body), valueForNull(third, body), operator === '||'];
        return left === undefined || left === decisive ? left : right;
      }
      const isNullTest =
        [first, third].some((each) => each?.type === 'null_literal') &&
        [first, third].some((each) => isReceiver(each, body));
      return isNullTest && (operator === '==' || operator === '!=') ? operator === '==' : undefined;
    }
    default:
      return undefined;
  }
}

function matchesNull(pattern: SyntaxNode): boolean | undefined {
  const parts = pattern.namedChildren;
  switch (pattern.type) {
    case 'constant_pattern':
      return parts[0]?.type === 'identifier' ? undefined : pattern.text === 'null';
    case 'negated_pattern':
      return negate(matchesNull(parts[0]!));
    case 'or_pattern':
      return parts.some(matchesNull) || undefined;
    case 'type_pattern':
    case 'recursive_pattern':
      return false;
    default:
      return undefined;
  }
}

function negate(value: boolean | undefined): boolean | undefined {
  return value === undefined ? undefined : !value;
}
