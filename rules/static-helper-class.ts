import { canUseBlocks, fitsStaticBlock, staticExtensionsFix } from '../src/rule-api/blocks';
import { defineRule, groupBy, type Report } from '../src/rule-api/rule';
import {
  containsType,
  declaresType,
  displayType,
  type FileModel,
  isSourceMember,
  keywordOf,
  lookUpMembers,
  type MemberSymbol,
  Modifier,
  type NamedType,
  type Solution,
  type SourceMember,
  type TypeSymbol,
} from '../src/rule-api/symbols';

const SUFFIX = /(Helpers?|Utils?|Utility|Utilities|Tools|Ext?)$/;

/** A helper class as one compilation sees it. */
interface Helper {
  readonly location: Report['location'];
  readonly target: NamedType;
  readonly targetName: string;
  readonly movable: readonly SourceMember[];
}

export const staticHelperClass = defineRule({
  name: 'static-helper-class',
  code: 'ECSL017',
  level: 'note',
  preset: 'strict',
  fix: 'unsafe',
  summary: 'A helper class could add its members to the type that it is named after.',
  description:
    'Classes such as PathHelpers or MathEx exist because static members could not be added to another type. ' +
    'From C# 14 they can, and callers find them where they look first.',
  help: 'Move the members into an extension block on that type.',

  checkViews(views, { solution, settings, report }) {
    const helpers = views.flatMap((file) => helpersIn(file, solution));
    for (const copies of groupBy(helpers, ({ location }) => location.start).values()) {
      // One fix serves every compilation, so it moves the members of all their `#if` branches.
      const { location, target, targetName } = copies[0]!;
      const members = copies.flatMap(({ movable }) => movable);
      const fix = staticExtensionsFix(location.path, members, { type: target, name: targetName }, solution, settings);
      for (const helper of copies) report({ ...describe(helper), fixes: fix ? [fix] : [] });
    }
  },
});

function helpersIn(file: FileModel, solution: Solution): Helper[] {
  const isNamedLikeOne = declaresType(file, ({ name }, isNested) => !isNested && SUFFIX.test(name));
  return (isNamedLikeOne && canUseBlocks(file, solution) ? file.types : []).flatMap(({ symbol, part }) => {
    if (!symbol.canHostExtensions || !SUFFIX.test(symbol.name) || part !== symbol.parts[0]) return [];
    const targetName = symbol.name.replace(SUFFIX, '');
    const target = part.outerScope().resolveType(targetName);
    if (target.kind !== 'named') return [];
    const movable = symbol.members.filter(isSourceMember).filter((member) => canMove(member, target));
    if (movable.length === 0 || !isAbout(movable, target.definition)) return [];
    return { location: file.locationOfName(part.declaration.range), target, targetName, movable };
  });
}

function describe({ location, target, movable }: Helper): Report {
  const first = movable[0]!;
  const name = displayType(target);
  return {
    location,
    compilation: first.file.assembly.compilation,
    message:
      `${movable.length === 1 ? 'One member' : `${movable.length} members`} of ${first.owner.name} could be called on ${name} itself, ` +
      `as in ${name}.${first.name}.`,
    advice: `Move ${movable.length === 1 ? 'it' : 'them'} into a block: extension(${name}) { … }`,
  };
}

/** A block holds no fields, and the type's own members would take the name. */
function canMove(member: SourceMember, target: NamedType): boolean {
  if (member.isExtension || member.accessibility === 'private' || !member.has(Modifier.HasBody)) return false;
  if ((member.kind !== 'method' && member.kind !== 'property') || member.name === target.definition.name) return false;
  const { members, isComplete } = lookUpMembers(target, member.name, member.owner.assembly, member.site);
  return isComplete && members.length === 0 && fitsStaticBlock(member);
}

/** A name can match by chance, so the type must be a home for static members, or be what most of them take or give. */
function isAbout(members: readonly MemberSymbol[], target: TypeSymbol): boolean {
  const mentions = ({ type, parameters }: MemberSymbol): boolean =>
    [type, ...parameters.map((each) => each.type)].some((each) =>
      containsType(each, (part) => part.kind === 'named' && part.definition === target),
    );
  // What is added to these shows on nearly everything.
  if (['object', 'string'].includes(keywordOf(target.type))) return members.every(mentions);
  return target.has(Modifier.Static) || 2 * members.filter(mentions).length >= members.length;
}
