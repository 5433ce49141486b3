import { bodyAt } from '../../binding/bodies';
import type { Body } from '../../binding/body';
import { expressionOf } from '../../binding/syntax-shapes';
import { distinct, getOrAdd } from '../../core/collections';
import { type Memo, remember } from '../../core/reads';
import { matchesOf } from '../../resolution/model/use';
import { displayType } from '../../symbols/display';
import type { FileModel } from '../../symbols/file-model';
import { KEYWORD_TYPES } from '../../symbols/keywords';
import type { SourceAssembly } from '../../symbols/source-assembly';
import { callShapeOf, mayHaveArgumentCount } from '../call-shape';
import type { Suspect } from './suspects';
import { UpgradeScreen } from './upgrade-screen';

/** Comparing two frameworks costs as much as binding this many files twice. */
const MIN_SCREENED_FILES = 150;
const WORD = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/g;
const QUALIFIER = /(?<=([\w\u0080-\uffff]*)(.?)\.@?)/y;
const QUERY = /\s+[^;={}]*?\sin\s/y;

const screens = new WeakMap<SourceAssembly, Map<SourceAssembly, Memo<UpgradeScreen | undefined>>>();

/** The bodies of a file in which a use may bind differently in `upgraded`, which is the same file in another compilation. */
export function bodiesToCompare(file: FileModel, upgraded: FileModel): Body[] {
  const fileCount = upgraded.assembly.solution.inputs.reduce((sum, { units }) => sum + units.length, 0);
  return fileCount < MIN_SCREENED_FILES ? allBodiesOf(file) : screenBodies(file, upgraded);
}

export function allBodiesOf(file: FileModel): Body[] {
  const starts = [...file.members.map(({ range }) => range.start), file.unit.declarations.topLevelStatements?.start];
  return distinct(starts.flatMap((start) => (start === undefined ? [] : (bodyAt(file, start) ?? []))));
}

/** One changed use can change any other in its body, so the whole body is compared once a suspect differs. */
export function screenBodies(file: FileModel, upgraded: FileModel): Body[] {
  const screen = remember(
    getOrAdd(screens, file.assembly, () => new Map()),
    upgraded.assembly,
    () => UpgradeScreen.between(file.assembly, upgraded.assembly),
  );
  if (!screen || file.unit !== upgraded.unit) return allBodiesOf(file);
  const { code } = file.unit.preprocessed;
  const bodies = new Set<Body>();
  for (const { 0: word, index } of code.matchAll(WORD)) {
    // Neither the calls of a query nor the meaning of `field` go by a member's name.
    const isUnnamed = word === 'field' || (word === 'from' && matchesAt(QUERY, code, index + word.length));
    if (!isUnnamed && !isSuspect(screen, file, word, index)) continue;
    const member = file.memberAt(index);
    if (member?.range.nameStart === index || (word === 'field' && member?.kind !== 'property')) continue;
    const body = bodyAt(file, index);
    if (body && !bodies.has(body) && (isUnnamed || differsAt(index, body, bodyAt(upgraded, index)))) bodies.add(body);
  }
  return [...bodies].filter(({ root, member }) => member ?? root.type === 'compilation_unit');
}

function matchesAt(pattern: RegExp, code: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(code);
}

function isSuspect(screen: UpgradeScreen, file: FileModel, name: string, start: number): boolean {
  const suspects = screen.suspectsNamed(name);
  if (suspects.length === 0) return false;
  const { code } = file.unit.preprocessed;
  const { args, isOperand } = callShapeOf(code, start, start + name.length);
  const mayNameType = (type: string): boolean => {
    const [, word, last] = matchesAt(QUALIFIER, code, start) ?? [];
    if (word === undefined || last === undefined || /^[\s>]?$/.test(last)) return true;
    const written = word + last;
    return (KEYWORD_TYPES.get(written) ?? written) === type || screen.isAlias(written);
  };
  let isInLambda: boolean | undefined;
  const fits = ({ argumentCounts, qualifier, needsCall, commonResult }: Suspect): boolean => {
    if (commonResult !== undefined && !(isInLambda ??= mayBeInExpressionTree(file, start))) return false;
    if (qualifier !== undefined && !mayNameType(qualifier)) return false;
    if (!argumentCounts || args === 'unread') return true;
    // A method takes the name from an extension property, too.
    return args
      ? mayHaveArgumentCount(args, ...argumentCounts)
      : (!isOperand && !needsCall) || screen.namesProperty(name);
  };
  return suspects.some(fits);
}

/** A tree holds no statement, so its lambda starts in the statement of the use. The bodies of queries are all compared. */
function mayBeInExpressionTree(file: FileModel, offset: number): boolean {
  const before = file.unit.preprocessed.code.slice(file.memberAt(offset)?.range.start ?? 0, offset);
  const afterArrow = before.slice(before.lastIndexOf('=>') + 1);
  // Only a string can hold a `;` that ends no statement, and only a verbatim or a raw one goes past its line.
  return afterArrow.length < before.length && (!/;[ \t]*\r?\n/.test(afterArrow) || /@\$?"|"""/.test(afterArrow));
}

function differsAt(offset: number, before: Body, after: Body | undefined): boolean {
  if (!after) return true;
  const token = before.nodeAt(offset);
  if (token.type !== 'identifier') return false;
  // Nothing that is reported can rest on a call of which nothing is known today.
  const use = before.useOf(token);
  const isBlank = use.verdict === 'unknown' && matchesOf(use).length === 0;
  if (isBlank && before.typeOf(expressionOf(token)).kind === 'unknown') return false;
  const [old, now] = [outcomeAt(offset, before), outcomeAt(offset, after)];
  return old.length !== now.length || old.some((part, index) => part !== now[index]);
}

/** Both compilations share a declaration that is the same in them, but no symbol. */
function outcomeAt(offset: number, body: Body): unknown[] {
  const token = body.nodeAt(offset);
  const use = body.useOf(token);
  const types = [body.typeOf(expressionOf(token)), ...matchesOf(use).flatMap(({ targets }) => targets)];
  const binding = use.verdict === 'bound' ? [use.member?.declaration, use.isAssumed] : [];
  return [use.verdict, ...binding, ...types.map((type) => displayType(type, 'full'))];
}
