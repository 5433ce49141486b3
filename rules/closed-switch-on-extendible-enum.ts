import { closedSwitchesIn, nameOfEnum, relatedToEnum } from '../src/rule-api/enums';
import { defineRule } from '../src/rule-api/rule';
import { markerOptionsFor } from './extendible-enum';

export const closedSwitchOnExtendibleEnum = defineRule({
  name: 'closed-switch-on-extendible-enum',
  code: 'ECSL007',
  level: 'warning',
  preset: 'recommended',
  fix: 'none',
  summary: 'A switch over an extendible enum throws for values that it does not list.',
  description:
    'An enum that is marked extendible can hold values that other code has added. A default arm that only ' +
    'throws, or a switch expression with no catch-all, fails on each of them.',
  help: 'Give the switch a catch-all that handles unlisted values, or mark the enum sealed if its list is complete.',

  checkFile(file, context) {
    const switches = closedSwitchesIn(file, context.solution, () => markerOptionsFor(context, file.path));
    for (const { keyword, type, closure } of switches) {
      const hasDefault = closure === 'throwing-default';
      const fault = hasDefault ? 'its default arm only throws' : 'it has no catch-all arm';
      context.report({
        location: file.locationOf(keyword),
        compilation: file.assembly.compilation,
        message: `This switch fails on values that others add to the extendible enum ${nameOfEnum(type)}: ${fault}.`,
        advice: hasDefault ? 'Handle unlisted values in the default arm.' : 'Add a `_` arm for unlisted values.',
        related: relatedToEnum(type),
      });
    }
  },
});
