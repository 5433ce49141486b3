import { distinct, innerMap } from '../../core/collections';
import { type Memo, remember } from '../../core/reads';
import { extractDeclarations } from '../../declarations/extract';
import { SourceUnit } from '../../declarations/source-unit';
import { conditionSymbols } from '../../source/preprocess';
import { variationsOf } from '../../source/symbol-sets';
import { FileModel } from '../../symbols/file-model';
import { isSourceMember, type SourceExtension } from '../../symbols/member-symbol';
import { type SourcePart, TypeSymbol } from '../../symbols/type-symbol';

const TESTS_CONFIGURATION = /#[ \t]*(?:el)?if\b.*\b(?:DEBUG|RELEASE)\b/;

/** The symbols of a Release build for those of a Debug build, and the reverse. */
export function otherConfiguration(defines: readonly string[]): string[] {
  const common = defines.filter((name) => name !== 'DEBUG' && name !== 'RELEASE');
  return [...common, defines.includes('DEBUG') ? 'RELEASE' : 'DEBUG'];
}

/** Gives a class as builds see it that are not among the compilations. */
export class OtherBuilds {
  private readonly inOtherConfiguration = new Map<TypeSymbol, Memo<TypeSymbol | undefined>>();
  private readonly inVariations = new Map<string, Memo<readonly TypeSymbol[]>>();
  private readonly units = new Map<SourceUnit, Map<string, Memo<SourceUnit>>>();

  /** In Release for Debug, and the reverse. Undefined when none of the class's files tells the two apart. */
  viewOf(symbol: TypeSymbol): TypeSymbol | undefined {
    return remember(this.inOtherConfiguration, symbol, () =>
      this.reread(symbol, (unit) =>
        TESTS_CONFIGURATION.test(unit.text) ? this.unitUnder(unit, otherConfiguration(unit.defines)) : unit,
      ),
    );
  }

  /**
   * A method under the symbols that reach the other `#if` branches of its class's files. `owners` are the known views
   * of the class. Symbols under which it does not parse are taken to be those of no build.
   */
  variationsOf({ name, location }: SourceExtension, owners: readonly TypeSymbol[]): SourceExtension[] {
    const views = remember(this.inVariations, owners.map(({ id }) => id).join(), () => this.vary(owners));
    return views
      .flatMap((view) => view.extensionsNamed(name))
      .filter(isSourceMember)
      .filter((each) => each.location.path === location.path && each.location.start === location.start);
  }

  private vary(owners: readonly TypeSymbol[]): TypeSymbol[] {
    const texts = distinct(owners.flatMap(filesOf).map(({ unit }) => unit.text));
    const known = owners.flatMap((owner) =>
      filesOf(owner)
        .slice(0, 1)
        .map(({ assembly }) => ({ owner, defines: assembly.compilation.defines })),
    );
    return variationsOf(texts, known)
      .flatMap(({ base, defines }) => this.reread(base.owner, (unit) => this.unitUnder(unit, defines)) ?? [])
      .filter((view) => filesOf(view).every(({ unit }) => unit.declarations.syntaxErrorAt === undefined));
  }

  private reread(symbol: TypeSymbol, read: (unit: SourceUnit) => SourceUnit): TypeSymbol | undefined {
    const files = filesOf(symbol);
    if (files.every(({ unit }) => read(unit) === unit)) return undefined;
    const parts = files.flatMap(({ assembly, unit }) => partsIn(new FileModel(assembly, read(unit)), symbol));
    return parts.length > 0 ? new TypeSymbol(symbol.assembly, symbol.namespace, undefined, parts) : undefined;
  }

  private unitUnder(unit: SourceUnit, defines: readonly string[]): SourceUnit {
    const { path, text } = unit;
    const tested = conditionSymbols(text);
    const keyOf = (symbols: readonly string[]): string => tested.filter((name) => symbols.includes(name)).join();
    if (keyOf(defines) === keyOf(unit.defines)) return unit;
    return remember(
      innerMap(this.units, unit),
      keyOf(defines),
      () => new SourceUnit(path, defines, extractDeclarations(path, text, defines), () => text),
    );
  }
}

function filesOf({ sourceParts }: TypeSymbol): FileModel[] {
  return distinct(sourceParts.map(({ file }) => file));
}

function partsIn(file: FileModel, { namespace, name }: TypeSymbol): SourcePart[] {
  return [...file.scopes].flatMap(([{ types }, scope]) =>
    types
      .filter((type) => scope.level.namespace === namespace && type.name === name && !type.typeParameters?.length)
      .map((declaration) => ({ declaration, file, outerScope: () => scope })),
  );
}
