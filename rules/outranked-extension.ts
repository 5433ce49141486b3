import { screenedUses, findBetterExtension, isCertainMember } from '../src/rule-api/conflicts';
import { defineRule, listMembers, relatedTo } from '../src/rule-api/rule';

export const outrankedExtension = defineRule({
  name: 'outranked-extension',
  code: 'ECSL008',
  level: 'note',
  preset: 'recommended',
  fix: 'none',
  summary: 'A call binds to a nearer extension although an imported one fits better.',
  description:
    'Lookup stops at the first scope that has an applicable extension. A general member in a nearer namespace ' +
    'therefore takes calls from a more specific one that the file imports, without any warning.',
  help: 'Call the member that you mean in static form, or put both in one namespace so that the better one wins.',

  checkFile(file, { solution, report }) {
    for (const found of screenedUses(file, solution, 'outrank')) {
      const better = findBetterExtension(found);
      const chosen = found.use.verdict === 'bound' ? found.use.member : undefined;
      if (!better || !chosen || !isCertainMember(better) || !isCertainMember(chosen)) continue;
      report({
        location: file.locationOf(found.token),
        compilation: file.assembly.compilation,
        message:
          `This call goes to ${listMembers([chosen], [better])} because its scope is nearer, ` +
          `although ${listMembers([better], [chosen])} fits better.`,
        advice: 'If you mean the other one, call it in static form, or put both classes in one namespace.',
        related: relatedTo([chosen, better]),
        grounds: { members: [chosen, better], viewer: file.assembly, use: found.use },
      });
    }
  },
});
