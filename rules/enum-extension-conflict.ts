import {
  driftingCastsIn,
  type DriftingCast,
  type EnumExtension,
  enumsIn,
  extensionsByEnum,
  firstUnfitValue,
  implicitCollisions,
  markerOf,
  nameOfEnum,
  nameOfExtension,
  relatedToEnum,
  type TakenValue,
  takenValuesIn,
  type ValueConflict,
  valueConflictsOf,
} from '../src/rule-api/enums';
import { defineRule, listMembers, listNames, relatedTo, type Report } from '../src/rule-api/rule';
import { displayType, type FileModel, type TypeSymbol, underlyingTypeOf } from '../src/rule-api/symbols';
import { markerOptionsFor } from './extendible-enum';

export const enumExtensionConflict = defineRule({
  name: 'enum-extension-conflict',
  code: 'ECSL006',
  level: 'warning',
  preset: 'recommended',
  fix: 'none',
  summary: "An enum's extensions break its marker, or disagree about names and values.",
  description:
    'The compiler checks nothing about values that are added to an enum from outside. This rule reports ' +
    'extensions of a sealed enum, extendible enums whose values can shift, added values that the enum or another ' +
    'extension has taken, values that an underlying type cannot hold, and casts between copies that have drifted.',
  help: 'Give each value one name and each name one explicit value, and extend only enums that allow it.',

  checkSolution(context) {
    for (const extensions of extensionsByEnum(context.solution)) {
      const markers = extensions.map(({ base, location }) =>
        markerOf(base, markerOptionsFor(context, (base.location ?? location).path)),
      );
      const { base } = extensions[0]!;
      const isShared = base.location !== undefined || markers.some(Boolean);
      const conflicts = valueConflictsOf(extensions, isShared, context.solution);
      const reports = [
        ...extensions.filter((_, index) => markers[index] === 'sealed').map(describeSealed),
        ...extensions.flatMap(describeUnfitType),
        ...extensions.flatMap(implicitCollisions).map((conflict) => describeImplicitCollision(conflict, base)),
        ...conflicts.map((conflict) => describeConflict(conflict, base)),
      ];
      reports.forEach((report) => context.report(report));
    }
  },

  checkViews(views, context) {
    const taken = views.flatMap((file) =>
      takenValuesIn(
        file,
        (type) => markerOf(type, markerOptionsFor(context, type.location?.path ?? file.path)) === 'extendible',
      ),
    );
    // A constant with the member's own name stands in for it as long as one compilation lacks the member.
    const isStandIn = ({ member, declared }: TakenValue): boolean =>
      member.name === declared.name &&
      taken.filter((each) => each.member.location.start === member.location.start).length < views.length;
    for (const each of taken) if (!isStandIn(each)) context.report(describeTakenValue(each));
  },

  checkFile(file, context) {
    const marked = enumsIn(file, ({ marker, attributes }) => marker === 'extendible' || attributes !== undefined);
    for (const type of marked) {
      const report =
        markerOf(type, markerOptionsFor(context, file.path)) === 'extendible' && describeUnstable(type, file);
      if (report) context.report(report);
    }
    for (const cast of driftingCastsIn(file, context.solution)) context.report(describeCast(cast, file));
  },
});

function describeSealed(extension: EnumExtension): Report {
  const { base, by, location, compilation } = extension;
  return {
    location,
    compilation,
    message: `${nameOfExtension(extension)} extends ${nameOfEnum(base, 'owner' in by ? [] : [by])}, which is sealed.`,
    advice: base.location
      ? 'Declare the added values in the enum itself, or mark it extendible.'
      : 'Keep the added values in a type of your own.',
    related: relatedToEnum(base),
  };
}

function describeUnfitType({ base, by, location, compilation }: EnumExtension): Report[] {
  if ('owner' in by) return [];
  const unfit = firstUnfitValue(by, base) ?? firstUnfitValue(base, by);
  if (!unfit) return [];
  const isOwn = unfit.member.owner === by;
  const [name, baseName] = [nameOfEnum(by, [base]), nameOfEnum(base, [by])];
  const [ownType, baseType] = [by, base].map((type) => displayType(underlyingTypeOf(type)));
  const value = `${unfit.member.name} (${unfit.value})`;
  return [
    {
      location,
      compilation,
      message: isOwn
        ? `${name} extends ${baseName}, whose underlying type ${baseType} cannot hold its value ${value}.`
        : `${name} extends ${baseName}, but its underlying type ${ownType} cannot hold that enum's value ${value}.`,
      advice: isOwn
        ? `Keep its values within the range of ${baseType}, so that a cast between the two keeps every value.`
        : `Declare it with \`: ${baseType}\`, so that a cast between the two keeps every value.`,
      related: relatedToEnum(base),
    },
  ];
}

function describeImplicitCollision({ own, other }: ValueConflict, base: TypeSymbol): Report {
  const { member, value } = own;
  return {
    location: member.location,
    compilation: member.file.assembly.compilation,
    message: `${listMembers([member])} has the implicit value ${value}, which ${other.member.name} takes from ${nameOfEnum(base, [member.owner])}.`,
    advice: 'Write out a value that no other member has.',
    related: relatedTo([other.member]),
  };
}

function describeTakenValue({ member, value, base, declared }: TakenValue): Report {
  const [name, declaredName] = [listMembers([member], [declared]), listMembers([declared], [member])];
  return {
    location: member.location,
    compilation: member.file.assembly.compilation,
    message: `${name} extends ${nameOfEnum(base)} with the value ${value}, which the enum itself declares as ${declaredName}.`,
    advice:
      member.name === declared.name
        ? `Use ${declaredName} in place of the number.`
        : `Give it a free value, or define it as ${declaredName} if the two mean the same.`,
    related: relatedTo([declared], [member]),
  };
}

function describeConflict({ own, other }: ValueConflict, base: TypeSymbol): Report {
  const [name, otherName] = [listMembers([own.member], [other.member]), listMembers([other.member], [own.member])];
  const isSameValue = own.value === other.value;
  return {
    location: own.member.location,
    compilation: own.member.file.assembly.compilation,
    message: isSameValue
      ? `${name} and ${otherName} both extend ${nameOfEnum(base)} with the value ${own.value}.`
      : `${name} extends ${nameOfEnum(base)} as ${own.value}, but ${otherName} has the value ${other.value}.`,
    advice: isSameValue
      ? 'Give one of them a free value, or define one by the other if they mean the same.'
      : 'Rename one of them, or give both the same value.',
    related: relatedTo([other.member], [own.member]),
  };
}

function describeUnstable(type: TypeSymbol, file: FileModel): Report | undefined {
  const implicit = type.members.filter(({ declaration }) => declaration.initializer === undefined);
  if (implicit.length === 0 || !type.location) return undefined;
  const names = listNames(implicit.map(({ name }) => name));
  return {
    location: type.location,
    compilation: file.assembly.compilation,
    message: `${nameOfEnum(type)} is marked extendible, but leaves the value of ${names} implicit: an inserted member shifts those after it.`,
    advice: 'Write out the value of every member.',
  };
}

function describeCast({ typeNode, source, target, drifts }: DriftingCast, file: FileModel): Report {
  const [from, to] = [nameOfEnum(source, [target]), nameOfEnum(target, [source])];
  const { name, from: before, to: after } = drifts[0]!;
  const others = listNames(drifts.slice(1).map((each) => each.name));
  const more = others && `; the two also disagree on ${others}`;
  const written = (typeNode.type === 'nullable_type' && typeNode.child('type')) || typeNode;
  return {
    location: file.locationOf(written.child('name') ?? written),
    compilation: file.assembly.compilation,
    message: `This cast changes the meaning of ${name}, which is ${before} in ${from} and ${after} in ${to}${more}.`,
    advice: 'Map the members by name with a switch, or give the two enums the same values.',
    related: relatedTo([source, target].flatMap((each) => each.membersNamed(name))),
  };
}
