import {
  type Clash,
  clashesAmong,
  compilationOf,
  defineRule,
  displayMember,
  displayType,
  driftingCastsIn,
  type DriftingCast,
  type EnumExtension,
  enumsIn,
  extensionsByEnum,
  type FileModel,
  isFlags,
  listNames,
  markerOf,
  nameOfEnum,
  nameOfExtension,
  relatedTo,
  relatedToEnum,
  type Report,
  reusedNames,
  type TypeSymbol,
  underlyingTypeOf,
  valuesOf,
} from '../src/lint/api';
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
    'extensions of a sealed enum, extendible enums whose values can shift, extensions that take the same name or ' +
    'value, an extending enum of an unfit underlying type, and casts between copies of an enum that have drifted.',
  help: 'Give each value one name and each name one explicit value, and extend only enums that allow it.',

  checkSolution(context) {
    for (const extensions of extensionsByEnum(context.solution)) {
      const markers = extensions.map(({ base, by }) =>
        markerOf(base, markerOptionsFor(context, (base.location ?? by.location!).path)),
      );
      const { base } = extensions[0]!;
      const isShared = base.location !== undefined || markers.some(Boolean);
      const clashes = [...extensions.flatMap(reusedNames), ...clashesAmong(extensions, isShared)];
      const reports = [
        ...extensions.filter((_, index) => markers[index] === 'sealed').map(describeSealed),
        ...extensions.flatMap(describeUnfitType),
        ...clashes.map((clash) => describeClash(clash, base)),
      ];
      reports.forEach((report) => context.report(report));
    }
  },

  checkFile(file, context) {
    const marked = enumsIn(file, ({ marker, attributes }) => marker === 'extendible' || attributes !== undefined);
    for (const type of marked) {
      const report = markerOf(type, markerOptionsFor(context, file.path)) === 'extendible' && describeUnstable(type);
      if (report) context.report(report);
    }
    for (const cast of driftingCastsIn(file, context.solution)) context.report(describeCast(cast, file));
  },
});

function describeSealed(extension: EnumExtension): Report {
  const { base, by } = extension;
  return {
    location: by.location!,
    compilation: compilationOf(by),
    message: `${nameOfExtension(extension)} extends ${nameOfEnum(base)}, which is sealed.`,
    advice: base.location
      ? 'Declare the added values in the enum itself, or mark it extendible.'
      : 'Keep the added values in a type of your own.',
    related: relatedToEnum(base),
  };
}

function describeUnfitType({ base, by }: EnumExtension): Report[] {
  if ('owner' in by) return [];
  const [own, needed] = [valuesOf(by)!.format, valuesOf(base)!.format];
  if (own.bits >= needed.bits && own.isSigned === needed.isSigned) return [];
  const [ownName, neededName] = [by, base].map((type) => displayType(underlyingTypeOf(type)));
  const fault = `${ownName} ${own.bits < needed.bits ? 'is narrower than' : 'differs in sign from'} ${neededName}`;
  return [
    {
      location: by.location!,
      compilation: compilationOf(by),
      message: `${nameOfEnum(by)} extends ${nameOfEnum(base)}, but its underlying type ${fault}.`,
      advice: `Declare it with \`: ${neededName}\`, so that a cast between the two keeps every value.`,
      related: relatedToEnum(base),
    },
  ];
}

function describeClash({ own, rival }: Clash, base: TypeSymbol): Report {
  const isNamesake = own.member.owner.name === rival.member.owner.name;
  const [name, rivalName] = [own, rival].map(({ member }) => displayMember(member, isNamesake ? 'full' : undefined));
  const isSameValue = own.value === rival.value;
  return {
    location: own.member.location!,
    compilation: compilationOf(own.member),
    message: isSameValue
      ? `${name} and ${rivalName} both extend ${nameOfEnum(base)} with the value ${own.value}.`
      : `${name} extends ${nameOfEnum(base)} as ${own.value}, but ${rivalName} has the value ${rival.value}.`,
    advice: isSameValue
      ? 'Give one of them a free value, or define one by the other if they mean the same.'
      : 'Rename one of them, or give both the same value.',
    related: relatedTo([rival.member]),
  };
}

function describeUnstable(type: TypeSymbol): Report | undefined {
  const place = { location: type.location!, compilation: compilationOf(type) };
  const lead = `${nameOfEnum(type)} is marked extendible`;
  if (isFlags(type)) {
    return {
      ...place,
      message: `${lead}, but is a [Flags] enum: an added value cannot be told from a combination or a later flag.`,
      advice: 'Declare every flag in the enum itself, and remove the marker.',
    };
  }
  const implicit = type.members.filter(({ declaration }) => declaration.initializer === undefined);
  if (implicit.length === 0) return undefined;
  const names = listNames(implicit.map(({ name }) => name));
  return {
    ...place,
    message: `${lead}, but leaves the value of ${names} implicit: an inserted member shifts those after it.`,
    advice: 'Write out the value of every member.',
  };
}

function describeCast({ node, source, target, drifts }: DriftingCast, file: FileModel): Report {
  const style = source.name === target.name ? 'full' : undefined;
  const [from, to] = [nameOfEnum(source, style), nameOfEnum(target, style)];
  const { name, from: before, to: after } = drifts[0]!;
  const others = listNames(drifts.slice(1).map((each) => each.name));
  const more = others && `; the two also disagree on ${others}`;
  const type = node.child('type')!;
  const written = type.type === 'nullable_type' ? type.child('type')! : type;
  return {
    location: file.locationOf(written.child('name') ?? written),
    compilation: file.assembly.compilation,
    message: `This cast changes the meaning of ${name}, which is ${before} in ${from} and ${after} in ${to}${more}.`,
    advice: 'Map the members by name with a switch, or give the two enums the same values.',
    related: relatedTo([source, target].flatMap((each) => each.membersNamed(name))),
  };
}
