import * as z from 'zod/mini';
import type { OptionValue, RuleInfo } from '../core/rule-info';
import { FAIL_LEVELS, LANGUAGE_VERSION_PATTERN, LEVELS, PRESETS, SYMBOL_PATTERN } from './model';
import { describeUnknownRule } from './rule-names';
import { describeUnknown } from './suggest';

type Schema = z.ZodMiniType;

function described(description: string, schema: Schema): Schema {
  return z.optional(schema).register(z.globalRegistry, { description });
}

function object(shape: Record<string, Schema>, describe: (key: string, known: string[]) => string): Schema {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => describe(key, Object.keys(shape))).join('\n')
        : 'expected an object of keys and values.',
  });
}

function record(kind: string, shape: Record<string, Schema>): Schema {
  return object(shape, (key, known) => describeUnknown(kind, key, known));
}

function choice(kind: string, values: readonly string[]): Schema {
  return z.enum(values, {
    error: ({ input }) =>
      typeof input === 'object' || input === undefined
        ? `expected one of: ${values.join(', ')}.`
        : describeUnknown(kind, String(input), values),
  });
}

const text = (): z.ZodMiniString => z.string('expected a string.').check(z.minLength(1, 'may not be empty.'));
const list = (item: Schema): Schema => z.array(item, 'expected a list.');
const flag = (): Schema => z.boolean('expected true or false.');

function optionSchema(example: OptionValue): Schema {
  if (typeof example === 'boolean') return flag();
  if (typeof example === 'number') return z.number('expected a number.');
  return typeof example === 'string' ? text() : list(text());
}

function rulesSchema(rules: readonly RuleInfo[]): Schema {
  const level = choice('level', LEVELS);
  const shape: Record<string, Schema> = {};
  for (const rule of rules) {
    const options = Object.entries(rule.options ?? {}).map(([name, option]) => [
      name,
      described(option.description, optionSchema(option.default)),
    ]);
    const detailed = record('key', {
      level: z.optional(level),
      options: z.optional(record('option', Object.fromEntries(options))),
    });
    shape[rule.name] = shape[rule.code] = described(rule.summary, z.union([level, detailed]));
  }
  return object(shape, (key) => describeUnknownRule(rules, key));
}

export function configSchema(rules: readonly RuleInfo[]): Schema {
  const entries = rulesSchema(rules);
  const symbol = text().check(z.regex(SYMBOL_PATTERN, 'expected one preprocessor symbol, such as DEBUG.'));
  const version = text().check(z.regex(LANGUAGE_VERSION_PATTERN, 'expected a C# version, such as "14" or "latest".'));
  return record('key', {
    $schema: described('The JSON schema that editors check this file against.', text()),
    preset: described('`strict` also turns the advice rules on, as notes.', choice('preset', PRESETS)),
    rules: described('Levels and options, by rule name or code.', entries),
    ignore: described('Patterns of files that supply declarations but are never reported on or fixed.', list(text())),
    overrides: described(
      'Levels and options for some files. Later entries win.',
      list(record('key', { files: z.union([list(text()), text()]), rules: entries })),
    ),
    defines: described('Preprocessor symbols added to every compilation.', list(symbol)),
    framework: described('The target framework to assume, such as net8.0.', text()),
    languageVersion: described('The C# version to assume, such as 14.', z.union([version, z.number()])),
    baseline: described('A baseline file, whose findings are hidden. The path starts at this folder.', text()),
    failOn: described('The lowest level that gives exit code 1.', choice('level', FAIL_LEVELS)),
    reportUnusedSuppressions: described('Report ecslint comments that suppress nothing.', flag()),
  });
}
