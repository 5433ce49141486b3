import { allowsBlocks, findClasses, type Migration, planMigration } from '../src/rule-api/blocks';
import { defineRule, distinct, type Fix, groupBy, listNames } from '../src/rule-api/rule';

export const migratableExtensionClass = defineRule<{ keepOrder: boolean }>({
  name: 'migratable-extension-class',
  code: 'ECSL003',
  level: 'note',
  preset: 'recommended',
  fix: 'safe',
  summary: 'A static class has classic extension methods that can move into C# 14 extension blocks.',
  description:
    'An extension block names its receiver once for all its members, and can also hold properties, static ' +
    'members and operators. Its methods compile to the same static methods as classic ones, so callers need no ' +
    'change. Reported on each class declaration with a method that can move, when every project that compiles the ' +
    'file uses C# 14 or later.',
  help:
    'Run ecslint --fix to move the methods, or --diff to see the patch first. A method that cannot move stays as it ' +
    'is. Where the move would upset the build, the fix is unsafe, and the finding names the setting to change.',
  options: {
    keepOrder: {
      description: 'Lets only neighbouring methods share a block, so that no method changes its place.',
      default: false,
    },
  },

  checkViews(views, context) {
    for (const found of findClasses(views, context.solution, context.settings)) {
      const location = found.file.locationOfName(found.range);
      if (!found.compilations.every(allowsBlocks)) {
        context.tally(
          location,
          (count) => `${count} extension ${count === 1 ? 'class is' : 'classes are'} waiting for C# 14.`,
        );
        continue;
      }
      const { keepOrder } = context.optionsFor(location.path);
      const migration = planMigration(found, context.solution, context.settings, keepOrder);
      if (!migration) continue;
      context.report({
        location,
        message: describe(found.name, migration),
        advice: adviceFor(migration),
        related: migration.stays.map(({ name, location }) => ({ location, message: `${name}, which stays` })),
        fixes: [fixFor(migration)],
      });
    }
  },
});

function describe(className: string, { movableCount, stays, heldBack }: Migration): string {
  const sentences = [
    movableCount === 1
      ? `${className} has 1 method that can move into an extension block.`
      : `${className} has ${movableCount} methods that can move into extension blocks.`,
  ];
  for (const [reason, group] of groupBy(stays, (stay) => stay.reason)) {
    sentences.push(
      `${listMethods(group.map(({ name }) => name))} ${group.length === 1 ? 'stays: it' : 'stay: each'} ${reason}.`,
    );
  }
  if (heldBack) sentences.push(`Moving ${listMethods(heldBack.names)} is unsafe: ${heldBack.because}`);
  return sentences.join(' ');
}

function listMethods(names: readonly string[]): string {
  const areOverloads = names.length > 1 && distinct(names).length === 1;
  return areOverloads ? `${names.length} declarations of ${names[0]}` : listNames(names);
}

function adviceFor({ unsafeBecause, heldBack }: Migration): string {
  if (unsafeBecause)
    return 'Make the fix safe and run ecslint --fix, or apply it regardless with --fix --unsafe-fixes.';
  if (heldBack) return 'Run ecslint --fix to move the safe ones, or add --unsafe-fixes to move them all.';
  return 'Run ecslint --fix, or --diff to see the patch first.';
}

function fixFor({ edits, unsafeBecause }: Migration): Fix {
  return {
    title: 'Move the methods into extension blocks',
    edits,
    keepsCompiledCode: true,
    ...(unsafeBecause !== undefined && { unsafeBecause }),
  };
}
