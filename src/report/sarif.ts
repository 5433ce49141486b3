import { gzipSync } from 'node:zlib';
import type * as Sarif from 'sarif';
import { editsByFile, type Finding, type Fix } from '../core/finding';
import type { Notice } from '../core/notice';
import type { RuleInfo } from '../core/rule-info';
import type { Location } from '../core/span';
import { counted } from '../core/wording';
import type { FormatOptions } from './format';
import { toMarkdown } from './markdown';
import { regionOf, relativePath } from './places';
import { toJson } from './plain-text';
import { hasFailed, type RunResult } from './run-result';
import { FAILURE_MESSAGES } from './unchecked';
import { applicabilityOf, describeNotice, fullMessage, mostSevere } from './wording';

interface SarifLimits {
  readonly results: number;
  readonly gzipBytes: number;
}

/** GitHub rejects an upload beyond these. */
const GITHUB_LIMITS: SarifLimits = { results: 25_000, gzipBytes: 10_000_000 };
/** GitHub keeps this many locations of a result, the primary one included. */
const MAX_LOCATIONS = 100;
const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const FIX_LABELS = { safe: '', unsafe: 'Unsafe: ', choice: 'Choose one: ' };

export function formatSarif(result: RunResult, options: FormatOptions, limits = GITHUB_LIMITS): string {
  for (let count = Math.min(result.findings.length, limits.results); ;) {
    const leftOut = result.findings.length - count;
    const message = `left ${counted(leftOut, 'finding')} out of the SARIF, the least severe, for GitHub's limits`;
    const cuts: Notice[] = leftOut > 0 ? [{ kind: 'warning', message }] : [];
    const findings = mostSevere(result.findings, count);
    const json = toJson(toLog({ ...result, findings, notices: [...result.notices, ...cuts] }, options.version));
    const size = Buffer.byteLength(json) > limits.gzipBytes ? gzipSync(json).length : 0;
    if (size <= limits.gzipBytes || count === 0) {
      for (const notice of cuts) options.onNotice?.(notice);
      return json;
    }
    count = Math.floor(count * (limits.gzipBytes / size) * 0.9);
  }
}

function toLog(result: RunResult, version: string): Sarif.Log {
  const notices = result.notices.filter(({ kind }) => kind !== 'detail');
  const invocation: Sarif.Invocation = {
    executionSuccessful: !hasFailed(result),
    toolExecutionNotifications: [
      ...result.failures.map((failure): Sarif.Notification => ({
        level: 'error',
        message: { text: FAILURE_MESSAGES[failure] },
      })),
      ...notices.map((notice) => toNotification(result, notice)),
    ],
  };
  const run: Sarif.Run = {
    tool: { driver: { name: 'ecslint', version, semanticVersion: version, rules: result.rules.map(toRule) } },
    invocations: [invocation],
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    results: result.findings.map((finding) => toResult(result, finding)),
  };
  return { $schema: SCHEMA, version: '2.1.0', runs: [run] };
}

function toRule(rule: RuleInfo): Sarif.ReportingDescriptor {
  const help = `${rule.description}\n\n${rule.help}`;
  return {
    id: rule.name,
    name: rule.name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: doubleBraces(rule.summary) },
    fullDescription: { text: doubleBraces(rule.description) },
    help: {
      text: doubleBraces(help),
      markdown: doubleBraces(`${toMarkdown(help)}\n\n\`ecslint --explain ${rule.name}\` shows examples.`),
    },
    defaultConfiguration: { enabled: rule.preset === 'recommended', level: rule.level },
    properties: {
      code: rule.code,
      tags: [rule.level === 'note' ? 'maintainability' : 'correctness', 'csharp'],
      precision: rule.preset === 'recommended' ? 'very-high' : 'high',
      'problem.severity': rule.level === 'note' ? 'recommendation' : rule.level,
    },
  };
}

function toResult(result: RunResult, finding: Finding): Sarif.Result {
  const related = finding.related.slice(0, MAX_LOCATIONS - 1);
  // GitHub shows a related location only when the message links to it.
  const links = related.map(({ message }, index) => `[${doubleBraces(escapeBrackets(message))}](${index + 1})`);
  const text = messageText(fullMessage(finding)) + (links.length > 0 ? ` See ${links.join(', ')}.` : '');
  return {
    ruleId: finding.rule,
    ruleIndex: result.rules.findIndex(({ name }) => name === finding.rule),
    level: finding.level,
    message: { text },
    locations: [toLocation(result, finding.location)],
    ...(related.length > 0 && {
      relatedLocations: related.map(({ location, message }, index) => ({
        id: index + 1,
        ...toLocation(result, location),
        message: { text: messageText(message) },
      })),
    }),
    partialFingerprints: { 'ecslint/v1': finding.fingerprint },
    ...(finding.fixes.length > 0 && { fixes: finding.fixes.map((fix) => toFix(result, finding, fix)) }),
    ...(finding.frameworks && { properties: { frameworks: finding.frameworks } }),
  };
}

function toFix(result: RunResult, finding: Finding, fix: Fix): Sarif.Fix {
  const applicability = applicabilityOf(finding, fix);
  const artifactChanges = editsByFile(finding, fix).map(({ path, edits }) => ({
    artifactLocation: toArtifact(result, path),
    replacements: edits
      .toSorted((a, b) => a.start - b.start || a.end - b.end)
      .map((edit) => ({ deletedRegion: regionOf(result, path, edit), insertedContent: { text: edit.text } })),
  }));
  return {
    description: { text: messageText(FIX_LABELS[applicability] + fix.title) },
    artifactChanges,
    properties: { applicability, unsafeBecause: fix.unsafeBecause },
  };
}

function toNotification(result: RunResult, notice: Notice): Sarif.Notification {
  return {
    level: notice.isBug ? 'error' : notice.kind === 'warning' ? 'warning' : 'note',
    message: { text: messageText(describeNotice(notice, result.root)) },
    ...(notice.path !== undefined && {
      locations: [{ physicalLocation: { artifactLocation: toArtifact(result, notice.path) } }],
    }),
  };
}

function toLocation(result: RunResult, location: Location): Sarif.Location {
  const region = regionOf(result, location.path, location);
  return { physicalLocation: { artifactLocation: toArtifact(result, location.path), region } };
}

function toArtifact(result: RunResult, path: string): Sarif.ArtifactLocation {
  const uri = relativePath(result.root, path).split('/').map(encodeURIComponent).join('/');
  return { uri, uriBaseId: '%SRCROOT%' };
}

/** In a SARIF message, `{0}` is a placeholder and `[text](target)` a link. */
function messageText(text: string): string {
  return doubleBraces(text.includes('](') ? escapeBrackets(text) : text);
}

function doubleBraces(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

function escapeBrackets(text: string): string {
  return text.replace(/[[\]\\]/g, '\\$&');
}
