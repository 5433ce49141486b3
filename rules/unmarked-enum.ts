import { enumsIn, isFlags, markerOf, nameOfEnum } from '../src/rule-api/enums';
import { defineRule } from '../src/rule-api/rule';
import { isExternallyVisible } from '../src/rule-api/symbols';
import { markerOptionsFor } from './extendible-enum';

export const unmarkedEnum = defineRule({
  name: 'unmarked-enum',
  code: 'ECSL005',
  level: 'note',
  preset: 'strict',
  fix: 'none',
  summary: 'A public enum does not say whether others may add values.',
  description:
    'Any number can be cast to any enum, so its users cannot tell whether the listed values are all that ' +
    'they must handle. A marker states the contract, and lets the other enum rules check it.',
  help: 'Mark the enum with `// ecslint: sealed` or `// ecslint: extendible`, or with `[Sealed]` or `[Extendible]`.',

  checkFile(file, context) {
    for (const type of enumsIn(file)) {
      const { location } = type;
      if (
        !location ||
        !isExternallyVisible(type) ||
        isFlags(type) ||
        markerOf(type, markerOptionsFor(context, file.path))
      )
        continue;
      context.report({
        location,
        compilation: file.assembly.compilation,
        message: `${nameOfEnum(type)} is visible to other assemblies, but does not say whether they may add values.`,
        advice: 'Put `// ecslint: sealed` above it if the list is complete, or else `// ecslint: extendible`.',
      });
    }
  },
});
