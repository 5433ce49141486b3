import { companionClassFix } from '../src/rule-api/blocks';
import { defineRule } from '../src/rule-api/rule';
import { type DeclaredType, declaresExtensions, declaresType, type FileModel, Modifier } from '../src/rule-api/symbols';

export const misplacedExtension = defineRule({
  name: 'misplaced-extension',
  code: 'ECSL010',
  level: 'error',
  preset: 'recommended',
  fix: 'unsafe',
  summary: 'An extension is declared in a type that cannot host one.',
  description:
    'Extension methods and extension blocks compile only in a static class that is neither nested nor generic. ' +
    'The `implicit extension E for T` syntax of the previews never shipped.',
  help: 'Move the extension to a top-level static class without type parameters.',

  checkFile(file, { report }) {
    const { compilation } = file.assembly;
    for (const { name, target, range } of file.unit.declarations.previewExtensions ?? []) {
      report({
        location: file.locationOfName(range),
        compilation,
        message: `This preview syntax never shipped. C# 14 writes: static class ${name} { extension(${target} value) { … } }`,
        advice: 'Rewrite it as an extension block, and use the named receiver in place of `this`.',
      });
    }
    const mayBeMisplaced = declaresType(
      file,
      (type, isNested) =>
        (isNested || type.typeParameters !== undefined || !(type.modifiers & Modifier.Static)) &&
        declaresExtensions(type),
    );
    for (const declared of mayBeMisplaced ? file.types : []) {
      const fault = declaresExtensions(declared.part.declaration) ? faultOf(declared, file) : undefined;
      if (!fault) continue;
      const fix = companionClassFix(file, declared);
      const { members, blocks = [] } = declared.part.declaration;
      for (const each of [
        ...members.filter(({ kind, parameters }) => kind === 'method' && parameters?.[0]?.isThis),
        ...blocks,
      ]) {
        report({
          location: file.locationOfName(each.range),
          compilation,
          message: `${'name' in each ? `The extension method ${each.name}` : 'An extension block'} cannot be in ${declared.symbol.name}, which is ${fault}.`,
          advice: 'Move it to a top-level static class without type parameters.',
          fixes: fix ? [fix] : [],
        });
      }
    }
  },
});

function faultOf({ symbol }: DeclaredType, { assembly }: FileModel): string | undefined {
  if (symbol.kind !== 'class') return symbol.kind === 'interface' ? 'an interface' : `a ${symbol.kind}`;
  if (symbol.outer) return 'nested';
  if (symbol.typeParameters.length > 0) return 'generic';
  // A generator, or a file that does not parse, may hold the part that says `static`.
  const { unresolvedReferences, assemblyFiles, items } = assembly.compilation;
  const mayHaveUnseenPart =
    symbol.has(Modifier.Partial) &&
    (assembly.index.hasSyntaxErrors ||
      unresolvedReferences.length + assemblyFiles.length + (items.analyzer?.length ?? 0) > 0);
  return symbol.has(Modifier.Static) || mayHaveUnseenPart ? undefined : 'not static';
}
