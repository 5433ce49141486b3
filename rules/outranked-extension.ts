import {
  callsOfOwnMembers,
  findBetterExtension,
  findExtensionBehindOwnMethod,
  holdsAtImpliedLanguage,
  isCertainMember,
  screenedUses,
} from '../src/rule-api/conflicts';
import { defineRule, listMembers, relatedTo } from '../src/rule-api/rule';

const NEARER_SCOPE = {
  find: findBetterExtension,
  because: 'its scope is nearer',
  advice: 'If you mean the other one, call it in static form, or put both classes in one namespace.',
};
const OWN_METHOD = {
  find: findExtensionBehindOwnMethod,
  because: "a type's own methods come first",
  advice: 'If you mean the extension, call it in static form, or rename it. Otherwise cast the arguments.',
};

export const outrankedExtension = defineRule({
  name: 'outranked-extension',
  code: 'ECSL008',
  level: 'note',
  preset: 'recommended',
  fix: 'none',
  summary: "A call binds to a nearer extension or to the receiver's own method, although an extension fits better.",
  description:
    "Lookup stops at the receiver's own methods, or at the first scope that has an applicable extension. A general " +
    'member there takes calls from a more specific extension farther out, without any warning.',
  help: 'Call the member that you mean in static form, or put both in one namespace so that the better one wins.',

  checkFile(file, { solution, report }) {
    const forms = [
      { ...NEARER_SCOPE, uses: screenedUses(file, solution, 'outrank') },
      { ...OWN_METHOD, uses: callsOfOwnMembers(file) },
    ];
    for (const { uses, find, because, advice } of forms) {
      for (const found of uses) {
        const better = find(found);
        const chosen = found.use.verdict === 'bound' ? found.use.member : undefined;
        if (!better || !chosen || !isCertainMember(better) || !isCertainMember(chosen)) continue;
        if (!holdsAtImpliedLanguage(file, found.token.start, find)) continue;
        const message =
          `This call goes to ${listMembers([chosen], [better])} because ${because}, ` +
          `although ${listMembers([better], [chosen])} fits better.`;
        report({
          location: file.locationOf(found.token),
          compilation: file.assembly.compilation,
          message,
          advice,
          cause: message,
          related: relatedTo([chosen, better]),
          grounds: { members: [chosen, better], viewer: file.assembly, use: found.use },
        });
      }
    }
  },
});
