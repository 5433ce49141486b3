import { bodyOf } from '../../binding/bodies';
import { accessOf, expressionOf } from '../../binding/syntax-shapes';
import type { Settings } from '../../config/settings';
import { groupBy } from '../../core/collections';
import type { Fix } from '../../core/finding';
import { Modifier } from '../../declarations/model';
import { isTemplateOutput } from '../../source/generated';
import { isExternallyVisible } from '../../symbols/accessibility';
import { findAttribute } from '../../symbols/attributes';
import { keywordOf } from '../../symbols/keywords';
import { lookUpMembers } from '../../symbols/member-lookup';
import type { SourceMember } from '../../symbols/member-symbol';
import type { Solution } from '../../symbols/solution';
import type { TypeSymbol } from '../../symbols/type-symbol';
import { fullNameOf, type NamedType } from '../../symbols/types';
import { allowsBlocks } from '../migration/classes';
import { CodeFile } from '../text/code-file';
import { styleOf } from '../text/style';
import { findUses, type MemberUse } from '../uses/find-uses';
import { canUseAsProperty } from '../uses/property-use';
import { type PlacedEdit, spreadOverFiles } from '../uses/spanning-fix';
import { memberSpan } from './member-lines';
import { staticBlockEdits } from './static-block';

/** The type that a helper class is named after. */
interface HelperTarget {
  readonly type: NamedType;
  /** A simple name that means it where the class stands. */
  readonly name: string;
}

/** The compiler rejects or ignores them in a block. */
const PLAIN_ONLY_ATTRIBUTES = [
  'ModuleInitializer',
  'UnmanagedCallersOnly',
  'MemberNotNull',
  'MemberNotNullWhen',
  'InterceptsLocation',
];
const WARNING_ATTRIBUTES = ['Obsolete', 'Experimental'];

/** Whether the language allows a static method or property in a block. */
export function fitsStaticBlock(member: SourceMember): boolean {
  if (member.has(Modifier.Partial | Modifier.New) || member.name === 'Main') return false;
  if (PLAIN_ONLY_ATTRIBUTES.some((name) => findAttribute(member.attributes, name))) return false;
  if (member.kind !== 'property') return true;
  // A block has no fields, so none behind a property either.
  const root = bodyOf(member)?.root;
  return (
    root !== undefined &&
    !root.descendants('identifier').some(({ text }) => text === 'field') &&
    root.descendants('accessor_declaration').every((accessor) => accessor.child('body'))
  );
}

/**
 * Moves static members, given as each compilation's copies, into a block on the target. A method can still be called on its class. A property cannot, so
 * its uses are rewritten, and there is no fix if one cannot follow.
 */
export function staticExtensionsFix(
  path: string,
  copies: readonly SourceMember[],
  target: HelperTarget,
  solution: Solution,
  settings: Settings,
): Fix | undefined {
  if (!copies.every((member) => canExtend(member, target))) return undefined;
  const members = [...groupBy(copies, ({ location }) => `${location.start} ${location.path}`).values()]
    .map((same) => same[0]!)
    .sort((a, b) => a.range.start - b.range.start);
  const properties = members.filter(({ kind }) => kind === 'property');
  let edits: PlacedEdit[] = [];
  for (const property of properties) {
    const uses = findUses(copiesOf(property, solution), solution, settings);
    const rewritten = uses?.flatMap((use) => onTarget(use, property, target) ?? []) ?? [];
    if (rewritten.length !== uses?.length) return undefined;
    edits.push(...rewritten);
  }
  for (const inPart of groupBy(members, ({ part, file }) => `${part.declaration.range.start} ${file.path}`).values()) {
    const wrapped = withBlocks(inPart, target, edits, solution, settings);
    if (!wrapped) return undefined;
    edits = wrapped;
  }
  const spread = spreadOverFiles(path, edits);
  const breaksCallers = properties.some(isExternallyVisible);
  return (
    spread && {
      title: `Move ${members.length === 1 ? 'it' : 'them'} into ${headerOf(target)}`,
      ...spread,
      ...(properties.length > 0 && { rewritesUsesOf: properties.map(({ name }) => name) }),
      unsafeBecause: breaksCallers
        ? `code outside this solution must then read its properties on ${target.name}`
        : 'analyzers and documentation tools treat the members of a block differently',
    }
  );
}

function headerOf({ type, name }: HelperTarget): string {
  return `extension(${keywordOf(type) || name})`;
}

function canExtend(member: SourceMember, { type, name }: HelperTarget): boolean {
  const { owner, part } = member;
  const inside = owner.bodyScope(part).resolveType(name);
  const isHidden = (symbol: TypeSymbol): boolean => isExternallyVisible(owner) && !isExternallyVisible(symbol);
  return (
    inside.kind === 'named' &&
    inside.definition.fullName === type.definition.fullName &&
    !isHidden(type.definition) &&
    !type.definition.has(Modifier.File) &&
    !WARNING_ATTRIBUTES.some((attribute) => findAttribute(type.definition.attributes, attribute)) &&
    // Another extension of the target with this name would tie with it, or be its duplicate.
    !owner.assembly
      .extensionsNamed(member.name)
      .some(({ block, extension: { receiver } }) => block && fullNameOf(receiver.type) === type.definition.fullName)
  );
}

function copiesOf({ file, range }: SourceMember, solution: Solution): SourceMember[] {
  return solution
    .viewsOf(file.path)
    .flatMap((view) => view.members.filter((each) => each.range.nameStart === range.nameStart));
}

/** `Helper.Name` and a bare `Name` become `Target.Name`. Both show that the class's namespace is in scope. */
function onTarget(found: MemberUse, property: SourceMember, { type, name }: HelperTarget): PlacedEdit | undefined {
  const { file, body, token } = found;
  const expression = expressionOf(token);
  const qualifier = accessOf(
    expression.type === 'invocation_expression' ? expression.children[0]! : expression,
  )?.receiver;
  const isInside = body.member?.owner.fullName.split('+')[0] === property.owner.fullName;
  if (qualifier ? qualifier.text !== property.owner.name : !isInside) return undefined;
  // `nameof` cannot name an extension property.
  if (token.ancestor('invocation_expression')?.children[0]?.text === 'nameof') return undefined;
  const seen = body.scopeAt(token).resolveType(name);
  if (fullNameOf(seen) !== type.definition.fullName || mayNameValue(name, found)) return undefined;
  if (!canUseAsProperty(found, { type: seen, mode: 'static' }, property)) return undefined;
  const { start, end } = qualifier ?? { start: token.start, end: token.start };
  return { path: file.path, start, end, text: qualifier ? name : `${name}.` };
}

/** A local, a parameter or a member comes before a type of the same name. */
function mayNameValue(name: string, { body, token }: MemberUse): boolean {
  const { assembly, site } = body.place;
  const parameters = [...(body.member?.parameters ?? []), ...(body.member?.block ? [body.member.block.receiver] : [])];
  if (body.localsAt(name, token).length > 0 || parameters.some((each) => each.name === name)) return true;
  for (let type = site.type; type; type = type.outer) {
    const { members, isComplete } = lookUpMembers(type.type, name, assembly, site);
    if (
      members.length > 0 ||
      !isComplete ||
      type.parts.some(({ declaration }) => declaration.primaryParameters?.some((each) => each.name === name))
    )
      return true;
  }
  return false;
}

/** `edits`, and the blocks around the members of one declaration of the class. */
function withBlocks(
  members: readonly SourceMember[],
  target: HelperTarget,
  edits: readonly PlacedEdit[],
  solution: Solution,
  settings: Settings,
): PlacedEdit[] | undefined {
  const {
    file: { path, unit },
    part,
    range,
  } = members[0]!;
  const isEditable =
    unit.declarations.syntaxErrorAt === undefined &&
    solution.viewsOf(path).every(({ assembly }) => allowsBlocks(assembly.compilation)) &&
    !isTemplateOutput(path, (template) => settings.configText(template));
  const file = isEditable ? CodeFile.read(unit.text) : undefined;
  const spans = members.flatMap((member) => (file && memberSpan(file, member.range)) ?? []);
  if (!file || spans.length < members.length) return undefined;
  const style = styleOf(file, part.declaration.range, range.start, settings.editorConfig(path));
  const inner = spreadOverFiles(path, edits)?.edits;
  const wrapped = inner && staticBlockEdits(file, spans, part.declaration, headerOf(target), inner, style);
  return wrapped && [...edits.filter((edit) => edit.path !== path), ...wrapped.map((edit) => ({ ...edit, path }))];
}
