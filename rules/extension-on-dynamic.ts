import { callsNearDynamicValues, findMissedExtension, isCertainMember } from '../src/rule-api/conflicts';
import { defineRule, listMembers, relatedTo } from '../src/rule-api/rule';
import { displayType } from '../src/rule-api/symbols';

export const extensionOnDynamic = defineRule({
  name: 'extension-on-dynamic',
  code: 'ECSL020',
  level: 'warning',
  preset: 'recommended',
  fix: 'none',
  summary: 'A call names an extension on a dynamic value, and throws at run time.',
  description:
    'A call on a dynamic value is bound at run time, where extensions do not count. The result of any call with a ' +
    'dynamic argument is dynamic too, so a `var` can be dynamic without saying so.',
  help: 'Give the value its real type, with a cast or by declaring the variable with it.',

  checkFile(file, { report }) {
    for (const found of callsNearDynamicValues(file)) {
      const missed = findMissedExtension(found);
      // Code that names the exception expects it.
      if (!missed || !isCertainMember(missed.member) || found.body.root.text.includes('RuntimeBinderException'))
        continue;
      const { member, receiver, use } = missed;
      const type = displayType(receiver);
      report({
        location: file.locationOf(found.token),
        compilation: file.assembly.compilation,
        message:
          `This call throws at run time: the value is dynamic, so the extension ${listMembers([member])} ` +
          `is not looked for, and ${type} has no such method.`,
        advice: `Cast the value to ${type}, or declare its variable with that type. The call's own arguments must not be dynamic either.`,
        related: relatedTo([member]),
        grounds: { members: [member], viewer: file.assembly, use },
      });
    }
  },
});
