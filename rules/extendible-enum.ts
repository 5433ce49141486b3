import {
  type EnumExtension,
  extendibleMarkerFix,
  extensionsByEnum,
  markerOf,
  type MarkerOptions,
  nameOfEnum,
  nameOfExtension,
} from '../src/rule-api/enums';
import { defineRule, groupBy, listNames, type RuleContext } from '../src/rule-api/rule';

export const extendibleEnum = defineRule<MarkerOptions>({
  name: 'extendible-enum',
  code: 'ECSL004',
  level: 'warning',
  preset: 'recommended',
  fix: 'unsafe',
  summary: 'Code adds values to an enum that does not say it may be extended.',
  description:
    'A named constant or a second enum gives an enum values that it does not declare. ' +
    'Whoever adds a member to the enum, or switches over it, has no way to know that those values are in use.',
  help: 'Mark the enum with `[Extendible]` or `// ecslint: extendible`, or move the added values into it.',
  options: {
    extendibleAttributes: {
      description: 'Attributes that mark an enum as extendible, for all four enum rules.',
      default: ['Extendible', 'Extensible'],
    },
    sealedAttributes: {
      description: 'Attributes that mark an enum as sealed, for all four enum rules.',
      default: ['Sealed'],
    },
  },

  checkSolution({ solution, optionsFor, report }) {
    for (const all of extensionsByEnum(solution)) {
      // Two `#if` branches may each declare the enum.
      for (const extensions of groupBy(all, ({ base }) => base.location?.start).values()) {
        const { location } = extensions[0]!.base;
        if (!location) continue;
        const options = optionsFor(location.path);
        const unmarked = extensions.filter(({ base }) => !markerOf(base, options));
        if (unmarked.length === 0) continue;
        const { base } = unmarked[0]!;
        const fix = extendibleMarkerFix(base, solution, options);
        const nameOf = (extension: EnumExtension): string => nameOfExtension(extension, unmarked);
        const seconds = unmarked.flatMap(({ by }) => ('owner' in by ? [] : by));
        const names = listNames(unmarked.map(nameOf));
        const message = `${nameOfEnum(base, seconds)} is not marked extendible, but is extended by ${names}.`;
        for (const extension of unmarked) {
          const { compilation } = extension;
          const isAtHome = extension.base.sourceParts[0]?.file.assembly.compilation === compilation;
          report({
            location,
            // Another project's framework says nothing about the enum's own.
            compilation: isAtHome ? compilation : undefined,
            message,
            advice:
              'Mark it with `// ecslint: extendible` and give its members explicit values, ' +
              'or move the added values into it.',
            related: [{ location: extension.location, message: nameOf(extension) }],
            fixes: fix && [fix],
          });
        }
      }
    }
  },
});

/** The attribute names are set once, on this rule, and hold for the other enum rules too. */
export function markerOptionsFor({ settings }: Pick<RuleContext, 'settings'>, path: string): MarkerOptions {
  return settings.ruleSetting(extendibleEnum, path).options as MarkerOptions;
}
