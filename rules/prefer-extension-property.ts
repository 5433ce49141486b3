import { canUseBlocks, extensionPropertyFix } from '../src/rule-api/blocks';
import {
  type Body,
  bodyOf,
  receiverMentions,
  soleExpression,
  storeInto,
  type SyntaxNode,
} from '../src/rule-api/bodies';
import { defineRule } from '../src/rule-api/rule';
import {
  ancestorsOf,
  containsType,
  extensionCopiesIn,
  isNumeric,
  keywordOf,
  lookUpMembers,
  Modifier,
  type SourceExtension,
  type Type,
} from '../src/rule-api/symbols';

const QUESTION = /^(Is|Has|Can|Are|Was)\p{Lu}/u;
const UNIT =
  /^((Nano|Micro|Milli)?[sS]econd|Minute|Hour|Day|Week|Tick|(Kilo|Mega|Giga|Tera)?[bB]yte|Degree|Radian|Percent)s?$/;
const MEASURE = /^(Length|Size|Width|Height|Area|Magnitude|Center|Centre|(\p{Lu}\p{Ll}+)?Count)$/u;
const CHEAP_CALL =
  /^System\.(TimeSpan\.From\w+|String\.(IsNullOr\w+|StartsWith|EndsWith|Equals)|(Char|Double|Single)\.Is\w+|MathF?\.\w+|Enum\.HasFlag|Object\.(Reference)?Equals|Type\.(IsAssignable\w+|IsSubclassOf|GetGenericTypeDefinition)|Nullable\.GetUnderlyingType)$/;
const CHANGING_VALUE = /^System\.(DateTime(Offset)?\.(Utc)?(Now|Today)|Environment\.\w+|IO\.\w+\.\w+)$/;
const COSTLY_NODES = [
  'await_expression',
  'throw_expression',
  'lambda_expression',
  'anonymous_method_expression',
  'query_expression',
  'with_expression',
  'object_creation_expression',
  'implicit_object_creation_expression',
  'array_creation_expression',
  'implicit_array_creation_expression',
  'collection_expression',
  'interpolated_string_expression',
];

export const preferExtensionProperty = defineRule({
  name: 'prefer-extension-property',
  code: 'ECSL018',
  level: 'note',
  preset: 'strict',
  fix: 'unsafe',
  summary: 'A parameterless extension method reads as a value, and could be a property.',
  description:
    'Methods such as IsEmpty() or 7.Hours() were methods only because extension properties did not exist. ' +
    'This reports those whose body is cheap and has no side effect, and whose name a property could take.',
  help: 'Make it a property in an extension block. Callers drop the parentheses, so for a public API this is a breaking change.',

  checkViews(views, { solution, settings, report }) {
    // The advice must hold in every compilation of the method: one framework may have a member of that name.
    for (const copies of extensionCopiesIn(views)) {
      const [member] = copies as [SourceExtension];
      if (!canUseBlocks(member.file, solution) || !copies.every((copy) => readsAsValue(copy) && isNameFree(copy)))
        continue;
      if (!copies.every(hasCheapBody)) continue;
      const fix = extensionPropertyFix(copies, solution, settings);
      report({
        location: member.location,
        message: `${member.name}() reads as a value and is cheap to compute, so it could be an extension property.`,
        advice: 'Make it a property in an extension block, and drop the parentheses at its calls.',
        fixes: fix ? [fix] : [],
      });
    }
  },
});

function readsAsValue(member: SourceExtension): boolean {
  const { receiver, parameters, typeParameters } = member.extension;
  if (member.kind !== 'method' || parameters.length > 0 || member.has(Modifier.Async) || member.type.kind === 'void')
    return false;
  // A property cannot have type parameters of its own.
  if (!typeParameters.every((each) => containsType(receiver.type, (part) => part === each))) return false;
  if (QUESTION.test(member.name)) return keywordOf(member.type) === 'bool';
  return MEASURE.test(member.name) || (UNIT.test(member.name) && isNumeric(receiver.type));
}

/** Any member of the receiver would block the property, and any other extension that fits would tie with it. */
function isNameFree(member: SourceExtension): boolean {
  const { type } = member.extension.receiver;
  const { assembly } = member.owner;
  const { members, isComplete } = lookUpMembers(type, member.name, assembly, member.site);
  if (type.kind === 'unknown' || members.length > 0 || !isComplete) return false;
  const inherits = (a: Type, b: Type): boolean =>
    b.kind !== 'named'
      ? b.kind !== 'array' || a.kind === 'array'
      : keywordOf(b) === 'object' ||
        ancestorsOf(a, assembly).types.some(({ definition }) => definition === b.definition);
  return assembly.extensionsNamed(member.name).every((other) => {
    const otherType = other.extension.receiver.type;
    return other === member || !(inherits(type, otherType) || inherits(otherType, type));
  });
}

function hasCheapBody(member: SourceExtension): boolean {
  const body = bodyOf(member);
  const expression = body && soleExpression(body.root);
  return (
    body !== undefined &&
    expression !== undefined &&
    isCheap(expression, body) &&
    (member.extension.isStatic || receiverMentions(body).length > 0)
  );
}

function isCheap(expression: SyntaxNode, body: Body): boolean {
  return expression.descendants().every((node) => {
    if (COSTLY_NODES.includes(node.type) || storeInto(node)) return false;
    if (node.type !== 'invocation_expression' && node.type !== 'member_access_expression') return true;
    const use = body.useOf((node.field === 'function' && node.parent) || node);
    const name = use.verdict === 'bound' ? `${use.member?.owner.fullName}.${use.member?.name}` : '';
    return node.type === 'invocation_expression' ? CHEAP_CALL.test(name) : !CHANGING_VALUE.test(name);
  });
}
