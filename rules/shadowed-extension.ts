import { plainStaticFix } from '../src/rule-api/blocks';
import { callsThatStillReach, findShadow, mayBeHiddenInClasses, type Shadow } from '../src/rule-api/conflicts';
import { counted, defineRule, listMembers, type Location, relatedTo, type Report } from '../src/rule-api/rule';
import {
  displayMember,
  displayType,
  extensionCopiesIn,
  isExternallyVisible,
  type MemberSymbol,
  type SourceExtension,
} from '../src/rule-api/symbols';

const MOST_CALLS_SHOWN = 3;

export const shadowedExtension = defineRule({
  name: 'shadowed-extension',
  code: 'ECSL002',
  level: 'warning',
  preset: 'recommended',
  fix: 'unsafe',
  speaksOfEveryBuild: true,
  summary: "An extension member always loses to the receiver's own member.",
  description:
    "C# tries a type's own members before any extension, and does not warn when one takes every use. " +
    'Code that seems to call the extension runs the other member, or fails to compile.',
  help: 'Remove or rename the extension. For a public classic method, dropping `this` keeps compiled callers working.',

  checkViews(views, { solution, settings, report }) {
    for (const copies of extensionCopiesIn(views)) {
      // A polyfill earns its place as long as one compilation still reaches it.
      const shadowed: { copy: SourceExtension; shadow: Shadow }[] = [];
      for (const copy of copies) {
        const shadow = findShadow(copy);
        if (
          !shadow ||
          (shadow.kind === 'members' && shadow.members.some((member) => mayBeHiddenInClasses(member, solution)))
        )
          break;
        shadowed.push({ copy, shadow });
      }
      if (shadowed.length < copies.length) continue;
      const calls = shadowed.flatMap(({ copy, shadow }) =>
        callsThatStillReach(copy, shadow.kind === 'members' ? shadow.members : [], solution),
      );
      for (const { copy, shadow } of shadowed) {
        const fix = calls.length === 0 ? plainStaticFix(copy, settings) : undefined;
        report({ ...describe(copy, shadow, calls), fixes: fix ? [fix] : [] });
      }
    }
  },
});

function describe(extension: SourceExtension, shadow: Shadow, calls: readonly Location[]): Report {
  const receiver = displayType(extension.extension.receiver.type);
  const place = {
    location: extension.location,
    compilation: extension.file.assembly.compilation,
    advice: adviceFor(extension),
  };
  const lead = `${displayMember(extension)} is never used on ${receiver}`;
  switch (shadow.kind) {
    case 'members':
      if (calls.length > 0) return { ...place, ...describeReached(extension, shadow.members, calls) };
      return {
        ...place,
        message: `${lead}: the compiler picks ${listMembers(shadow.members)} first.`,
        related: relatedTo(shadow.members),
        grounds: { members: shadow.members },
      };
    case 'nestedType': {
      const { location, type } = shadow.type;
      const name = displayType(type);
      return {
        ...place,
        message: `${lead}: the nested type ${name} takes its name.`,
        related: location && [{ location, message: name }],
      };
    }
    case 'predefined':
      return { ...place, message: `${lead}: the language's own operator comes first.` };
  }
}

function describeReached(
  extension: SourceExtension,
  winners: readonly MemberSymbol[],
  calls: readonly Location[],
): Pick<Report, 'message' | 'advice' | 'related' | 'grounds'> {
  // Each compilation finds the same calls again.
  const places = [...new Map(calls.map((call) => [`${call.path}:${call.start}`, call])).values()];
  return {
    message:
      `${displayMember(extension)} loses on ${displayType(extension.extension.receiver.type)}: the compiler picks ` +
      `${listMembers(winners)} first. It is still reached by ${counted(places.length, 'call')}, ` +
      'through type arguments, named arguments or other types.',
    advice: 'Rename it, so that the way a call is written does not decide which member runs.',
    related: [
      ...relatedTo(winners),
      ...places.slice(0, MOST_CALLS_SHOWN).map((location) => ({ location, message: 'reaches the extension' })),
    ],
    grounds: { members: winners },
  };
}

function adviceFor(extension: SourceExtension): string {
  if (extension.kind === 'operator') return 'Remove the operator, or make it a named method.';
  if (extension.kind !== 'method' || !isExternallyVisible(extension))
    return 'Remove the extension, or rename it if callers should reach it.';
  const step = extension.block ? 'Make it a plain static method outside the block' : 'Drop `this`';
  return `${step}, which keeps compiled callers working, or rename it if callers should reach it.`;
}
