// Small rules for the tests of the engine, so that those do not depend on what the real rules find.
import { bodyOf } from '../../binding/bodies';
import { constantOf } from '../../binding/constants';
import type { Location } from '../../core/span';
import { defineRule, type Report, type Rule } from '../../lint/rule';
import { displayMember, displayType } from '../../symbols/display';
import type { FileModel } from '../../symbols/file-model';

export function probeRule(parts: Partial<Rule>): Rule {
  const words = { summary: 'A probe.', description: 'A probe.', help: 'None.' };
  return defineRule({
    name: 'probe',
    code: 'ECSL900',
    level: 'warning',
    preset: 'recommended',
    fix: 'none',
    ...words,
    ...parts,
  } as Rule);
}

export function reportAt(file: FileModel, location: Location, more: Partial<Report> = {}): Report {
  return { location, compilation: file.assembly.compilation, message: 'Probed.', advice: 'None.', ...more };
}

/** Reports each word in active code that starts with `Bad`, outside strings. Its fix puts `Good` in place of that. */
export const badWord = probeRule({
  name: 'bad-word',
  code: 'ECSL901',
  checkFile(file, context) {
    for (const { index: start, 0: word } of file.unit.preprocessed.code.matchAll(/"[^"]*"|\bBad\w*/g)) {
      if (word.startsWith('"')) continue;
      const fixes = [{ title: 'Rename', edits: [{ start, end: start + 'Bad'.length, text: 'Good' }] }];
      context.report(reportAt(file, file.locationOf({ start, end: start + word.length }), { fixes }));
    }
  },
});

/** Reports each member whose name is also that of a type, which is its related location. */
export const namesake = probeRule({
  name: 'namesake',
  code: 'ECSL902',
  checkSolution(context) {
    for (const assembly of context.solution.assemblies) {
      for (const file of assembly.files) {
        for (const { name, location } of file.members) {
          const type = assembly.findType('', name);
          if (typeof type !== 'object' || !type.location) continue;
          context.report(reportAt(file, location, { related: [{ location: type.location, message: name }] }));
        }
      }
    }
  },
});

/** Reports what each name in a body binds to, so that any stale answer of the semantic layer shows. */
export const bindings = probeRule({
  name: 'bindings',
  code: 'ECSL903',
  checkFile(file, context) {
    for (const member of file.members) {
      const body = bodyOf(member);
      const uses = body?.root.descendants('identifier').map((name) => body.useOf(name)) ?? [];
      const chosen = uses.flatMap((use) => (use.verdict === 'bound' && use.member) || []);
      const answers = uses.map((use) => (use.verdict === 'bound' ? displayType(use.type) : use.verdict));
      const message = [...answers, ...chosen.map((each) => displayMember(each, 'full')), constantOf(member)].join();
      context.report(reportAt(file, member.location, { message }));
    }
  },
});
