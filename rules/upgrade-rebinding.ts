import {
  atImpliedLanguage,
  describeOrigins,
  describeWayOut,
  findRebindings,
  frameworkWithSameMove,
  isClassNameAmbiguous,
  isGoneIn,
  isSameMember,
  packageName,
  pinningFix,
  providerTranslating,
  type Rebinding,
} from '../src/rule-api/conflicts';
import { defineRule, type Fix, listMembers, relatedTo, type Report } from '../src/rule-api/rule';
import type { FileModel, MemberSymbol, Solution } from '../src/rule-api/symbols';

const STEP_WITHOUT_MEMBER: Readonly<Record<Rebinding['after']['verdict'], string>> = {
  bound: 'Check that the new one does the same',
  ambiguous: 'Choose one of the new ones',
  none: 'Replace this use',
};

const FORBIDDEN_IN_TREES: Readonly<Record<NonNullable<Rebinding['treeRestriction']>, string>> = {
  'params-collection': 'fill a params collection that is not an array',
  'omitted-argument': 'leave out an optional argument before C# 14',
};

export const upgradeRebinding = defineRule({
  name: 'upgrade-rebinding',
  code: 'ECSL009',
  level: 'warning',
  preset: 'recommended',
  fix: 'unsafe',
  needsUpgrade: true,
  summary: 'With --upgrade-to: a use will bind to another member, or stop compiling.',
  description:
    'A newer framework adds members, and a newer C# adds conversions. Either can take a call from the member ' +
    'that it reaches today, silently or with an ambiguity error. This rule runs only with --upgrade-to.',
  help: "Check that the new member does the same. To keep today's, put AsEnumerable() first or call it in static form.",

  checkFile(newest, { upgraded, report }) {
    const counterpart = upgraded && counterpartOf(newest, upgraded);
    if (!counterpart) return;
    atImpliedLanguage(newest, (file) => {
      for (const rebinding of findRebindings(file, counterpart)) report(describe(rebinding, file, counterpart));
    });
  },
});

function describe(rebinding: Rebinding, file: FileModel, counterpart: FileModel): Report {
  const { token, before, after, isInExpressionTree, stopsCompiling } = rebinding;
  const viewer = counterpart.assembly;
  const { framework } = viewer.compilation;
  const others = membersOf(after);
  const when =
    framework.name === file.assembly.compilation.framework.name
      ? `With C# ${viewer.languageVersion}`
      : `On ${framework.name}`;
  const provider =
    after.verdict === 'bound' && isInExpressionTree && !stopsCompiling && before.member.parameters.length === 2
      ? providerTranslating(after.member, viewer)
      : undefined;
  const built = stopsCompiling ? undefined : frameworkWithSameMove(rebinding, file);
  // That a query is built says nothing of whether it runs.
  const isHarmless = provider !== undefined || (built !== undefined && !isInExpressionTree && !returnsVoid(rebinding));
  const remark = provider
    ? `, inside an expression tree. ${packageName(provider)} translates that, and is the only query provider in reach`
    : remarkOn(rebinding, built);
  const newcomers = others.filter(
    (other) => !isSameMember(other, before.member) || other.owner.assembly.name !== before.member.owner.assembly.name,
  );
  const change =
    `${token.text} binds to ${listMembers([before.member], newcomers, file.assembly)} today. ` +
    `${when} ${outcomeOf(rebinding, counterpart)}${remark}.`;
  const wayOut = after.verdict === 'ambiguous' ? describeWayOut(others, viewer) : undefined;
  const fix = pinningFix(rebinding);
  const origins = after.verdict === 'ambiguous' ? describeOrigins(others, viewer) : '';
  return {
    location: file.locationOf(token),
    compilation: file.assembly.compilation,
    ...(isHarmless && { level: 'note' }),
    message: change + origins,
    advice: wayOut ? `Along with the upgrade: ${wayOut.advice}` : adviceAtUse(rebinding, counterpart, fix),
    cause: wayOut?.cause ?? change + origins,
    upgradeEffect: stopsCompiling ? 'breaks' : 'changes',
    related: relatedTo([before.member]),
    grounds: { members: [before.member], viewer: file.assembly, use: before },
    fixes: fix ? [fix] : [],
  };
}

function membersOf(use: Rebinding['after']): readonly MemberSymbol[] {
  return use.verdict === 'ambiguous' ? use.candidates : use.verdict === 'bound' ? [use.member] : [];
}

function outcomeOf({ before, after }: Rebinding, { assembly }: FileModel): string {
  if (after.verdict === 'none') return 'it binds to nothing';
  return after.verdict === 'ambiguous'
    ? `it is ambiguous between ${listMembers(after.candidates, [], assembly)}`
    : `it goes to ${listMembers([after.member], [before.member], assembly)}`;
}

function returnsVoid({ before, after }: Rebinding): boolean {
  return after.verdict === 'bound' && after.type.kind === 'void' && before.type.kind !== 'void';
}

/** `built` is another framework of the project, on which the use already binds the new way. */
function remarkOn(rebinding: Rebinding, built: string | undefined): string {
  const { after, isInExpressionTree, treeRestriction, stopsCompiling } = rebinding;
  if (after.verdict !== 'bound') return ', and does not compile';
  if (treeRestriction)
    return `, and does not compile: an expression tree may not ${FORBIDDEN_IN_TREES[treeRestriction]}`;
  if (returnsVoid(rebinding)) return `, which returns void${stopsCompiling ? ', and does not compile' : ''}`;
  if (stopsCompiling) return ', whose result does not compile here';
  return (
    (built ? `, as it already does on ${built}` : '') +
    (isInExpressionTree ? ', inside an expression tree that a query provider may not translate' : '')
  );
}

function adviceAtUse(
  { before: { member, match }, after, treeRestriction }: Rebinding,
  upgraded: FileModel,
  fix?: Fix,
): string {
  const { assembly } = upgraded;
  if (member.file && after.verdict === 'ambiguous' && isClassNameAmbiguous(member.owner, assembly))
    return `Remove ${member.owner.name}.${member.name}, or keep it under #if for the frameworks that lack it.`;
  if (!fix && isGoneIn(upgraded, member))
    return `Today's member is gone after the upgrade. ${STEP_WITHOUT_MEMBER[after.verdict]}.`;
  const isNameable = member.isExtension && !isClassNameAmbiguous(member.owner, assembly);
  const step = fix
    ? fix.title.replace(/^./, (initial) => initial.toLowerCase())
    : isNameable && membersOf(after).every(({ owner }) => owner.fullName !== member.owner.fullName)
      ? 'call it in static form'
      : match?.isExpanded
        ? 'pass the params arguments as one array'
        : 'cast the receiver or the arguments to its parameter types';
  const otherwise =
    after.verdict === 'none' || treeRestriction ? '' : ' Otherwise check that the new one does the same.';
  return `To keep today's member, ${step}.${otherwise}`;
}

/** The same file of the same project after the upgrade, unless the upgrade leaves its compilation as it is. */
function counterpartOf(file: FileModel, upgraded: Solution): FileModel | undefined {
  const { projectPath, framework, languageVersion } = file.assembly.compilation;
  const inProject = upgraded
    .viewsOf(file.path)
    .filter(({ assembly }) => assembly.compilation.projectPath === projectPath);
  const same = inProject.find(({ assembly }) => assembly.compilation.framework.name === framework.name);
  if (!same) return inProject[0];
  return same.assembly.languageVersion === (languageVersion.implied ?? languageVersion.number) ? undefined : same;
}
