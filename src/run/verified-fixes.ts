import { compareText, getOrAdd } from '../core/collections';
import { editsByFile, type Finding, fixToApply } from '../core/finding';
import { enclosingAt } from '../lint/enclosing';
import { type IdentifiedFinding, typePath } from '../lint/fingerprint';
import type { Program } from '../program/program';
import type { Refusal } from '../report/run-result';
import type { Plan, PlannedFix, VerifyOptions } from '../verify/model';
import { type Verified, verifyFixes } from '../verify/verify';
import { type Analysis, analyze } from './analysis';
import { fixAll, type FixResult, type ShownFindings } from './fix-loop';
import type { RunOptions } from './model';

interface FixPlan extends Plan {
  readonly result: FixResult;
}

/** Like `fixAll`, but keeps only the fixes that the user's build accepts. */
export async function fixAndVerify(
  first: Analysis,
  shown: ShownFindings,
  options: RunOptions,
  verify: VerifyOptions,
): Promise<FixResult> {
  const verified = await verifyFixes({
    options: verify,
    cwd: options.cwd,
    paths: options.paths,
    workspace: first.input.workspaces.current,
    plan: (isWanted) => planFixes(first, shown, options, isWanted),
    definesOf: (path) => first.program.compilationsOf(path)[0]?.defines ?? [],
  });
  const { kept, widest, buildCount, unwritableCount } = verified;
  const failedCount = widest.result.fixed.failedCount + unwritableCount;
  const refusals = refusalsOf(verified);
  // A build takes long, so the files are read again, whoever changed them.
  const analysis = buildCount === 0 ? first : await analyze({ ...first.input, previous: first.snapshot });
  return {
    ...kept.result,
    analysis: { ...analysis, findings: analysis.findings.map((finding) => withRefusal(finding, refusals)) },
    fixed: { ...kept.result.fixed, patch: undefined, failedCount, verification: { buildCount, refusals } },
    notices: [...widest.result.notices, ...verified.notices],
  };
}

async function planFixes(
  first: Analysis,
  shown: ShownFindings,
  options: RunOptions,
  isWanted: (fix: PlannedFix) => boolean,
): Promise<FixPlan> {
  const fixes = new Map<Finding, PlannedFix | undefined>();
  const wanted: ShownFindings = (analysis) =>
    shown(analysis).filter((finding) => {
      const fix = getOrAdd(fixes, finding, () => plannedFixOf(finding, analysis.program, options));
      return fix !== undefined && isWanted(fix);
    });
  const result = await fixAll(first, wanted, options, 'diff');
  // One finding's fix may take several rounds.
  const byId = new Map<string, PlannedFix>();
  for (const fix of result.applied.flatMap((finding) => fixes.get(finding) ?? [])) {
    const earlier = byId.get(fix.id) ?? fix;
    byId.set(fix.id, { ...earlier, editedPaths: [...new Set([...earlier.editedPaths, ...fix.editedPaths])] });
  }
  return { result, changes: result.changes, fixes: [...byId.values()] };
}

function plannedFixOf(finding: Finding, program: Program, { unsafeFixes = false }: RunOptions): PlannedFix | undefined {
  const fix = fixToApply(finding, unsafeFixes);
  if (!fix) return undefined;
  const { path, start } = finding.location;
  const enclosing = program.unitsOf(path).map(({ declarations }) => enclosingAt(declarations, start));
  const { namespace = '', types = [], member } = enclosing.find((each) => each.types.length > 0) ?? {};
  const { members = [], blocks = [] } = types.at(-1) ?? {};
  const changed = member ? [member] : [...members, ...blocks.flatMap((block) => block.members)];
  return {
    id: finding.fingerprint,
    path,
    editedPaths: editsByFile(finding, fix).map((each) => each.path),
    rule: finding.rule,
    type: typePath(namespace, types),
    member: member?.name,
    memberNames: changed.map(({ name }) => name),
  };
}

/** No format may go on calling a fix safe that the build has refused. */
function withRefusal(finding: IdentifiedFinding, refusals: readonly Refusal[]): IdentifiedFinding {
  const diagnostic = refusals.find(({ fingerprint }) => fingerprint === finding.fingerprint)?.diagnostics[0];
  if (diagnostic === undefined) return finding;
  const unsafeBecause = `the build refused it with ${diagnostic}`;
  return { ...finding, fixes: finding.fixes.map((fix) => ({ ...fix, unsafeBecause })) };
}

function refusalsOf({ refusals }: Verified<FixPlan>): Refusal[] {
  return refusals
    .map(({ fix: { id, rule, path, type, member }, diagnostics }) => ({
      fingerprint: id,
      rule,
      path,
      declaration: member === undefined ? type : `${type}.${member}`,
      diagnostics,
    }))
    .sort((a, b) => compareText(a.path, b.path) || compareText(a.declaration, b.declaration));
}
