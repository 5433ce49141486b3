import { distinct } from '../core/collections';
import { type Memo, remember } from '../core/reads';
import { extractDeclarations } from '../declarations/extract';
import { SourceUnit } from '../declarations/source-unit';
import { FileModel } from '../semantic/file-model';
import { type SourcePart, TypeSymbol } from '../semantic/type-symbol';

const TESTS_CONFIGURATION = /#[ \t]*(?:el)?if\b.*\b(?:DEBUG|RELEASE)\b/;

/** The symbols of a Release build for those of a Debug build, and the reverse. */
export function otherConfiguration(defines: readonly string[]): string[] {
  const common = defines.filter((name) => name !== 'DEBUG' && name !== 'RELEASE');
  return [...common, defines.includes('DEBUG') ? 'RELEASE' : 'DEBUG'];
}

/** Projects are evaluated in one configuration. This gives a class as the other one sees it. */
export class OtherConfiguration {
  private readonly symbols = new Map<TypeSymbol, Memo<TypeSymbol | undefined>>();
  private readonly units = new Map<SourceUnit, Memo<SourceUnit>>();

  /** Undefined when none of the class's files tells the two apart. */
  viewOf(symbol: TypeSymbol): TypeSymbol | undefined {
    return remember(this.symbols, symbol, () => {
      const files = distinct(symbol.sourceParts.map(({ file }) => file));
      if (files.every(({ unit }) => this.unitOf(unit) === unit)) return undefined;
      const parts = files.flatMap((file) => partsIn(new FileModel(file.assembly, this.unitOf(file.unit)), symbol));
      return parts.length > 0 ? new TypeSymbol(symbol.assembly, symbol.namespace, undefined, parts) : undefined;
    });
  }

  private unitOf(unit: SourceUnit): SourceUnit {
    return remember(this.units, unit, () => {
      const { path, text } = unit;
      if (!TESTS_CONFIGURATION.test(text)) return unit;
      const defines = otherConfiguration([...unit.defines]);
      return new SourceUnit(path, defines, extractDeclarations(path, text, defines), () => text);
    });
  }
}

function partsIn(file: FileModel, { namespace, name }: TypeSymbol): SourcePart[] {
  return [...file.scopes].flatMap(([{ types }, scope]) =>
    types
      .filter((type) => scope.level.namespace === namespace && type.name === name && !type.typeParameters?.length)
      .map((declaration) => ({ declaration, file, outerScope: () => scope })),
  );
}
