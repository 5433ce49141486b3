import { getOrAdd } from '../../core/collections';
import type { RuleInfo } from '../../core/rule-info';
import { spanContains } from '../../core/span';
import { type AttributeDeclaration, Modifier, type TypeDeclaration } from '../../declarations/model';
import type { FileModel } from '../../symbols/file-model';
import type { MemberSymbol, SourceMember } from '../../symbols/member-symbol';
import type { SourceAssembly } from '../../symbols/source-assembly';
import type { TypeSymbol } from '../../symbols/type-symbol';
import { enclosingAt } from '../enclosing';
import { namesRule } from './pragmas';
import { targetsMember, targetsType } from './targets';

const ATTRIBUTE_NAME = /(^|[.:\s])(Unconditional)?SuppressMessage(Attribute)?$/;
const ARGUMENT_NAME = /^(\w+)\s*[:=]/;

/** The arguments of a `[SuppressMessage]` that matter here. */
interface SuppressMessage {
  readonly id: string;
  readonly scope?: string;
  readonly target?: string;
}

const suppressions = new WeakMap<AttributeDeclaration, SuppressMessage | undefined>();

function suppressionsAmong(attributes: readonly AttributeDeclaration[] = []): SuppressMessage[] {
  return attributes.flatMap((attribute) => getOrAdd(suppressions, attribute, () => suppressionIn(attribute)) ?? []);
}

function suppressionIn({ name, arguments: list = [] }: AttributeDeclaration): SuppressMessage | undefined {
  if (!ATTRIBUTE_NAME.test(name)) return undefined;
  const named = (key: string): string | undefined => list.find((text) => ARGUMENT_NAME.exec(text)?.[1] === key);
  const [checkId, scope, target] = [named('checkId') ?? list[1], named('Scope'), named('Target')].map(stringIn);
  // A target that is not a literal must not be taken for none, which means the whole assembly.
  if (checkId === undefined || (target === undefined && named('Target'))) return undefined;
  return { id: checkId.replace(/:.*/s, '').trim(), scope: scope?.toLowerCase(), target };
}

const globalsByAssembly = new WeakMap<SourceAssembly, readonly SuppressMessage[]>();

/** The `[SuppressMessage]` attributes that bear on one file in one compilation. */
export class AttributeSuppressions {
  private readonly globals: readonly SuppressMessage[];
  private readonly hasOwn: boolean;
  private symbols?: ReadonlyMap<TypeDeclaration, TypeSymbol>;

  constructor(private readonly file: FileModel) {
    this.hasOwn = file.unit.text.includes('SuppressMessage');
    this.globals = getOrAdd(globalsByAssembly, file.assembly, () =>
      suppressionsAmong(file.assembly.project.attributes),
    );
  }

  suppresses(rule: RuleInfo, offset: number): boolean {
    const { file } = this;
    const isForRule = ({ id }: SuppressMessage): boolean => namesRule(id, rule);
    const globals = this.globals.filter(isForRule);
    const around = enclosingAt(file.unit.declarations, offset).types;
    // Symbols are costly, and most findings have no attribute near them.
    if (!this.hasOwn && globals.length === 0 && !around.some(({ modifiers }) => modifiers & Modifier.Partial))
      return false;
    const symbols = (this.symbols ??= new Map(file.types.map(({ part, symbol }) => [part.declaration, symbol])));
    const types = around.flatMap((declaration) => symbols.get(declaration) ?? []);
    const member = file.memberAt(offset);
    const local = [
      ...types.flatMap(({ attributes }) => attributes),
      ...(member ? attributesAround(file, member, offset) : []),
    ];
    return suppressionsAmong(local).some(isForRule) || globals.some((each) => reaches(each, types, member));
  }
}

/** A member's attributes, and those of the accessors, local functions and lambdas around an offset in it. */
function attributesAround({ unit }: FileModel, member: SourceMember, offset: number): readonly AttributeDeclaration[] {
  const { range } = member;
  if (!unit.text.slice(range.nameEnd, offset).includes('SuppressMessage')) return member.attributes;
  const inner =
    unit
      .syntaxOf(range)
      ?.descendants('attribute')
      .filter(({ parent }) => parent?.parent && spanContains(parent.parent, offset)) ?? [];
  return [
    ...member.attributes,
    ...inner.map((node) => ({
      name: node.child('name')?.text ?? '',
      arguments: node.childOfType('attribute_argument_list')?.namedChildren.map(({ text }) => text),
    })),
  ];
}

function reaches(
  { scope, target }: SuppressMessage,
  types: readonly TypeSymbol[],
  member: MemberSymbol | undefined,
): boolean {
  if (target === undefined) return scope === undefined || scope === 'module';
  const name = target.replace(/^~?[A-Z]:/, '');
  if (scope === 'namespaceanddescendants') return `${types[0]?.namespace}.`.startsWith(`${name}.`);
  if (scope === 'type') return types.some((type) => targetsType(name, type));
  return scope === 'member' && member !== undefined && targetsMember(name, member);
}

function stringIn(argument: string | undefined): string | undefined {
  return argument && /^(?:\w+\s*[:=]\s*)?@?"(.*)"$/s.exec(argument)?.[1];
}
