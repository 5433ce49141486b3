import {
  accessOf,
  type Body,
  bodyOf,
  FUNCTION_NODES,
  receiverMentions,
  soleExpression,
  storeInto,
  type SyntaxNode,
  withWrappers,
} from '../src/rule-api/bodies';
import { defineRule, type Fix } from '../src/rule-api/rule';
import {
  codeOf,
  declaredReceiverOf,
  displayType,
  findableExtensionsIn,
  isSourceMember,
  isValueType,
  keywordOf,
  type MemberSymbol,
  Modifier,
  type SourceMember,
} from '../src/rule-api/symbols';

const LOOPS = ['for_statement', 'foreach_statement', 'while_statement', 'do_statement'];
/** Metadata does not show what a setter does; the structs of these namespaces are plain values. */
const PLAIN_VALUE_NAMESPACES = ['System.Drawing', 'System.Numerics', 'System.Windows'];

interface Store {
  readonly mention: SyntaxNode;
  readonly name: SyntaxNode;
  readonly expression: SyntaxNode;
}

export const lostReceiverMutation = defineRule({
  name: 'lost-receiver-mutation',
  code: 'ECSL011',
  level: 'warning',
  preset: 'recommended',
  fix: 'unsafe',
  summary: 'An extension changes a copy of its struct receiver, and then drops the copy.',
  description:
    'A struct receiver is passed by value unless it is `ref`. Assigning to its field or property changes the ' +
    "extension's own copy, so the caller never sees the change.",
  help: 'Make the receiver `ref`, or return the changed copy.',

  checkFile(file, { report }) {
    for (const member of findableExtensionsIn(file).filter(mayMutateCopy)) {
      const body = bodyOf(member);
      if (!body) continue;
      const { name, type } = member.extension.receiver;
      for (const store of lostStores(body)) {
        report({
          location: file.locationOf(store.name),
          compilation: file.assembly.compilation,
          message: `${name} is a copy of the caller's ${displayType(type)}, so this change to ${store.name.text} is lost.`,
          advice: 'Make the receiver `ref`, or return the changed copy.',
          fixes: refFix(member, body),
        });
      }
    }
  },
});

function mayMutateCopy(member: SourceMember): boolean {
  const { refKind, name, type: text } = declaredReceiverOf(member) ?? {};
  if (name === undefined || text === undefined || refKind || (member.block && member.isStatic)) return false;
  const type = member.scope.resolveType(text);
  if (type.kind !== 'named' || type.definition.kind !== 'struct') return false;
  if (keywordOf(type) !== '' || type.definition.has(Modifier.Readonly)) return false;
  const code = codeOf(member);
  return code.includes(name) && /\+\+|--|[^=!<>]=[^=>]|<<=|>>=/.test(code);
}

function lostStores(body: Body): Store[] {
  const mentions = receiverMentions(body);
  // Through a closure, a reference or a jump, the copy may be read at any time.
  const escapes = (node: SyntaxNode): boolean =>
    node.ancestor(...FUNCTION_NODES, 'query_expression', 'ref_expression') !== undefined ||
    /^(ref|&)/.test(node.ancestor('argument', 'prefix_unary_expression')?.children[0]!.type ?? '');
  if (mentions.some(escapes) || body.root.descendants('goto_statement').length > 0) return [];
  const stores = mentions.flatMap((mention) => storeThrough(mention, body) ?? []);
  const isOnlyStored = ({ expression }: Store): boolean =>
    expression.parent?.type === 'expression_statement' || expression.children[1]!.type === '=';
  const reads = mentions.filter((mention) => !stores.some((store) => store.mention === mention && isOnlyStored(store)));
  return stores.filter(({ expression, mention }) => {
    let from = expression.end;
    for (let loop = expression.ancestor(...LOOPS); loop; loop = loop.ancestor(...LOOPS)) from = loop.start;
    const until = (expression.ancestor('accessor_declaration') ?? body.root).end;
    return !reads.some(
      (read) => read.start >= from && read.start < until && (read !== mention || from < expression.end),
    );
  });
}

/** A store that lands inside the receiver: into its own storage, through fields that are structs themselves. */
function storeThrough(mention: SyntaxNode, body: Body): Store | undefined {
  for (let node = withWrappers(mention); node.parent; node = withWrappers(node.parent)) {
    const access = accessOf(node.parent);
    if (access?.receiver !== node || !access.name) return undefined;
    const use = body.useOf(node.parent);
    // An element of a tuple has no member.
    if (use.verdict !== 'bound' || (use.member && !isStorage(use.member))) return undefined;
    const expression = storeInto(node.parent);
    if (expression) return { mention, name: access.name, expression };
    if (!isValueType(use.type)) return undefined;
  }
  return undefined;
}

function isStorage(member: MemberSymbol): boolean {
  if (member.isStatic || member.isExtension || member.has(Modifier.Ref)) return false;
  if (member.kind !== 'property') return member.kind === 'field';
  if (!member.file) return PLAIN_VALUE_NAMESPACES.includes(member.owner.namespace);
  return isSourceMember(member) && member.has(Modifier.HasBody)
    ? onlySetsField(member)
    : !member.has(Modifier.Extern | Modifier.Partial);
}

/** Any other setter may write through a handle, to where the caller does see it. */
function onlySetsField(property: SourceMember): boolean {
  const body = bodyOf(property);
  const setter = body?.root
    .child('accessors')
    ?.namedChildren.find((accessor) => accessor.child('name')?.text === 'set');
  const store = setter && soleExpression(setter);
  const target = store?.type === 'assignment_expression' ? store.children[0]! : undefined;
  if (!body || !target || (target.type !== 'identifier' && accessOf(target)?.receiver.type !== 'this')) return false;
  const use = body.useOf(target);
  return use.verdict === 'bound' ? use.member?.kind === 'field' && isStorage(use.member) : target.text === 'field';
}

function refFix(member: SourceMember, body: Body): Fix[] {
  const { file } = member;
  const cannotTakeRef = (each: SourceMember): boolean => {
    const inner = bodyOf(each);
    return (
      !inner ||
      each.has(Modifier.Async) ||
      inner.root.descendants('yield_statement').length > 0 ||
      (!each.extension?.isStatic &&
        receiverMentions(inner).some((node) => node.ancestor(...FUNCTION_NODES, 'query_expression')))
    );
  };
  if ((member.block?.members ?? [member]).some(cannotTakeRef)) return [];
  const header = member.block ? file.unit.syntaxOf(member.part.declaration.range) : body.root;
  const receiver = header
    ?.descendants(member.block ? 'receiver_parameter' : 'parameter')
    .find(({ start }) => start > (member.block ?? member).declaration.range.nameStart);
  const start = receiver?.child('type')?.start;
  if (start === undefined) return [];
  return [
    {
      title: 'Make the receiver `ref`',
      edits: [{ start, end: start, text: 'ref ' }],
      unsafeBecause: 'callers will see the change, and calls on values that are not variables will not compile',
    },
  ];
}
