import { bodyAt } from '../../binding/bodies';
import type { Body } from '../../binding/body';
import { isFreeName } from '../../binding/receivers';
import { accessOf, expressionOf } from '../../binding/syntax-shapes';
import type { Settings } from '../../config/settings';
import { spanContains } from '../../core/span';
import { isCSharpFile } from '../../core/paths';
import type { BoundUse } from '../../resolution/model/use';
import { isTemplateOutput } from '../../source/generated';
import type { FileModel } from '../../symbols/file-model';
import type { MemberSymbol, SourceMember } from '../../symbols/member-symbol';
import type { Solution } from '../../symbols/solution';
import type { SyntaxNode } from '../../syntax/node';
import { type Mentions, mentionsOf } from './mentions';

/** One use of a member, as one compilation binds it. */
export interface MemberUse {
  readonly file: FileModel;
  readonly body: Body;
  /** The member's name. */
  readonly token: SyntaxNode;
  readonly use: BoundUse;
}

/** `other` is a namesake, or no use at all. */
type Reading = MemberUse | 'other' | 'unknown';

const CREF_BEFORE_NAME = /\bcref\s*=\s*["']([^"']*)$/;
/** None of these takes a method group. */
const VALUE_CONTEXT = /^(\w+_access_expression|\w+_unary_expression|is_\w*expression|qualified_name|interpolation)$/;
const DELEGATE_OPERATORS = ['+', '-', '??', '==', '!='];

/**
 * Every use in the solution of a parameterless extension method or a static property, given as each compilation's copy.
 * `undefined` when there may be one that cannot be bound or edited, or that means something else in one compilation.
 */
export function findUses(
  copies: readonly SourceMember[],
  solution: Solution,
  settings: Settings,
): MemberUse[] | undefined {
  const member = copies[0]!;
  const files = mentionsOf(copies, solution);
  if (!files) return undefined;
  const uses: MemberUse[] = [];
  for (const mentions of files) {
    const { path } = mentions;
    const views = solution.viewsOf(path);
    if (!isCSharpFile(path) || views.some(({ unit }) => unit.declarations.syntaxErrorAt !== undefined))
      return undefined;
    for (const offset of mentions.offsets) {
      const readings = readingsAt(offset, views, mentions, member);
      if (readings.every((reading) => reading === 'other')) continue;
      const bound = readings.filter((reading) => typeof reading !== 'string');
      if (bound.length < readings.length || isTemplateOutput(path, (each) => settings.configText(each)))
        return undefined;
      uses.push(...bound);
    }
  }
  return uses;
}

/** Also for the copies of other compilations. */
export function isSameDeclaration(member: SourceMember, { location }: MemberSymbol): boolean {
  return location?.path === member.location.path && location.start === member.location.start;
}

function readingsAt(offset: number, views: readonly FileModel[], mentions: Mentions, member: SourceMember): Reading[] {
  const active = views.filter(({ unit }) => unit.preprocessed.code[offset] !== ' ');
  if (active.length > 0) return active.map((file) => readCode(offset, file, mentions, member));
  const isProse = views.some(({ unit: { preprocessed } }) =>
    [...preprocessed.comments, ...preprocessed.directives].some((span) => spanContains(span, offset)),
  );
  return [isProse && !mayBeCref(offset, mentions, member) ? 'other' : 'unknown'];
}

function mayBeCref(offset: number, { text, mayNameOwner }: Mentions, { owner }: SourceMember): boolean {
  const qualifier = CREF_BEFORE_NAME.exec(text.slice(text.lastIndexOf('\n', offset) + 1, offset))?.[1];
  return (
    mayNameOwner && qualifier !== undefined && (qualifier.includes(owner.name) || /^(extension\b.*)?$/.test(qualifier))
  );
}

function readCode(offset: number, file: FileModel, { mayNameOwner, text }: Mentions, member: SourceMember): Reading {
  const start = text[offset - 1] === '@' ? offset - 1 : offset;
  const around = file.memberAt(offset);
  if (around?.range.nameStart === start) return 'other';
  const body = bodyAt(file, offset);
  // Outside any member, only `nameof` in an attribute can name it.
  if (!body) return around || mayNameOwner || file.unit.declarations.topLevelStatements ? 'unknown' : 'other';
  const token = body.nodeAt(offset);
  if (token.type !== 'identifier') {
    const mayBeReflection = mayNameOwner && text.startsWith(`"${member.name}"`, offset - 1);
    return mayBeReflection ? 'unknown' : 'other';
  }
  if (!mayMean(member, token, body, mayNameOwner)) return 'other';
  const use = body.useOf(token);
  if (use.verdict !== 'bound' || use.isAssumed || (!use.member && use.type.kind === 'dynamic')) return 'unknown';
  if (use.member && isSameDeclaration(member, use.member)) return { file, body, token, use };
  // A property would tie with another extension that is named without a call.
  return use.member?.isExtension && expressionOf(token).type !== 'invocation_expression' ? 'unknown' : 'other';
}

/** Rules out what has the wrong shape, so that an unknown type there does not matter. */
function mayMean(member: SourceMember, token: SyntaxNode, body: Body, mayNameOwner: boolean): boolean {
  const expression = expressionOf(token);
  const isCall = expression.type === 'invocation_expression';
  const access = accessOf(isCall ? expression.children[0]! : expression);
  if (!access?.name || !spanContains(access.name, token.start)) {
    const isInNameof = token.ancestor('invocation_expression')?.children[0]?.text === 'nameof';
    return mayNameOwner && (isInNameof || isFreeName(token, body));
  }
  if (body.meaningOf(access.receiver).kind === 'type') return true;
  if (!member.isExtension) return false;
  return isCall ? !expression.child('arguments')?.childOfType('argument') : mayBeMethodGroup(expression);
}

function mayBeMethodGroup({ parent, field }: SyntaxNode): boolean {
  if (!parent || VALUE_CONTEXT.test(parent.type) || field === 'condition') return false;
  if (parent.type === 'assignment_expression') return field !== 'left';
  return parent.type !== 'binary_expression' || DELEGATE_OPERATORS.includes(parent.children[1]!.type);
}
