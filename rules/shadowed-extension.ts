import { plainStaticFix } from '../src/rule-api/blocks';
import { findShadow, mayBeHiddenInClasses, type Shadow } from '../src/rule-api/conflicts';
import { defineRule, listMembers, relatedTo, type Report } from '../src/rule-api/rule';
import {
  displayMember,
  displayType,
  extensionCopiesIn,
  isExternallyVisible,
  type SourceExtension,
} from '../src/rule-api/symbols';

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
      const shadows: Shadow[] = [];
      for (const copy of copies) {
        const shadow = findShadow(copy);
        if (
          !shadow ||
          (shadow.kind === 'members' && shadow.members.some((member) => mayBeHiddenInClasses(member, solution)))
        )
          break;
        shadows.push(shadow);
      }
      if (shadows.length < copies.length) continue;
      copies.forEach((copy, index) => {
        const shadow = shadows[index]!;
        const fix = plainStaticFix(copy, shadow.kind === 'members' ? shadow.members : [], solution, settings);
        report({ ...describe(copy, shadow), fixes: fix ? [fix] : [] });
      });
    }
  },
});

function describe(extension: SourceExtension, shadow: Shadow): Report {
  const receiver = displayType(extension.extension.receiver.type);
  const place = {
    location: extension.location,
    compilation: extension.file.assembly.compilation,
    advice: adviceFor(extension),
  };
  const lead = `${displayMember(extension)} is never used on ${receiver}`;
  switch (shadow.kind) {
    case 'members':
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

function adviceFor(extension: SourceExtension): string {
  if (extension.kind === 'operator') return 'Remove the operator, or make it a named method.';
  if (extension.kind !== 'method' || !isExternallyVisible(extension))
    return 'Remove the extension, or rename it if callers should reach it.';
  const step = extension.block ? 'Make it a plain static method outside the block' : 'Drop `this`';
  return `${step}, which keeps compiled callers working, or rename it if callers should reach it.`;
}
