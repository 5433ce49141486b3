import { releaseBodiesOf } from '../src/rule-api/bodies';
import { findRebindings, isSameMember, type Rebinding, staticFormFix } from '../src/rule-api/conflicts';
import { defineRule, listMembers, relatedTo } from '../src/rule-api/rule';
import type { FileModel, MemberSymbol, Solution } from '../src/rule-api/symbols';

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
  help: "Check that the new member does the same. To keep today's, call it in static form.",

  checkFile(file, { upgraded, report }) {
    const counterpart = upgraded && counterpartOf(file, upgraded);
    if (!counterpart) return;
    const framework = counterpart.assembly.compilation.framework.name;
    for (const rebinding of findRebindings(file, counterpart)) {
      const { body, token, before, after } = rebinding;
      const others = membersOf(after);
      // Static form chooses a class, not one of its overloads.
      const canPin =
        before.member.isExtension &&
        !others.some(
          (other) => other.owner.fullName === before.member.owner.fullName && !isSameMember(other, before.member),
        );
      const fix =
        canPin &&
        before.match &&
        staticFormFix(body, token, before.match, "it keeps today's member, where you may want the new one");
      report({
        location: file.locationOf(token),
        compilation: file.assembly.compilation,
        message: `${token.text} binds to ${listMembers([before.member], others)} today. On ${framework} ${outcomeOf(rebinding)}.`,
        advice: canPin
          ? "To keep today's member, call it in static form. Otherwise check that the new one does the same."
          : "To keep today's member, cast the receiver or the arguments to its parameter types. Otherwise check that the new one does the same.",
        related: relatedTo([before.member]),
        grounds: { members: [before.member], viewer: file.assembly, use: before },
        fixes: fix ? [fix] : [],
      });
    }
    releaseBodiesOf(counterpart);
  },
});

function membersOf(use: Rebinding['after']): readonly MemberSymbol[] {
  if (use.verdict === 'ambiguous') return use.candidates;
  return use.verdict === 'bound' && use.member ? [use.member] : [];
}

function outcomeOf({ before, after, isInExpressionTree }: Rebinding): string {
  if (after.verdict === 'none') return 'it binds to nothing, and does not compile';
  if (after.verdict === 'ambiguous')
    return `it is ambiguous between ${listMembers(after.candidates)}, and does not compile`;
  const where = isInExpressionTree ? ', inside an expression tree that a query provider may not translate' : '';
  return `it goes to ${listMembers(membersOf(after), [before.member])}${where}`;
}

/** The same file of the same project after the upgrade, unless the upgrade leaves its compilation as it is. */
function counterpartOf(file: FileModel, upgraded: Solution): FileModel | undefined {
  const { projectPath, framework, languageVersion } = file.assembly.compilation;
  const inProject = upgraded
    .viewsOf(file.path)
    .filter(({ assembly }) => assembly.compilation.projectPath === projectPath);
  const isUnchanged = ({ assembly: { compilation } }: FileModel): boolean =>
    compilation.framework.name === framework.name && compilation.languageVersion.number === languageVersion.number;
  return inProject.some(isUnchanged) ? undefined : inProject[0];
}
