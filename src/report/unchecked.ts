import { distinct } from '../core/collections';
import { counted } from '../core/wording';
import type { Failure, Unchecked } from './run-result';

export const FAILURE_MESSAGES: Readonly<Record<Failure, string>> = {
  'internal-error': 'a bug in ecslint left code unchecked. The warnings say where.',
  'nothing-checked': 'no C# file could be checked: each was skipped, ignored, generated or not compiled.',
  'skipped-input': 'some input was not checked, and --fail-on-skipped is set.',
};

export function hasSkippedInput(unchecked: Unchecked): boolean {
  return skippedKinds(unchecked).length > 0;
}

/** Lines for the summary. */
export function describeUnchecked(unchecked: Unchecked): string[] {
  const kinds = skippedKinds(unchecked);
  const sdks = distinct(unchecked.unknownSdks.map(({ name }) => name)).sort();
  const users = counted(distinct(unchecked.unknownSdks.map(({ projectPath }) => projectPath)).length, 'project');
  const unknown =
    sdks.length === 1
      ? `The SDK ${sdks.join()} is unknown, so what it adds`
      : `The SDKs ${sdks.join(', ')} are unknown, so what they add`;
  return [
    ...(kinds.length > 0 ? [`Not checked: ${kinds.join(', ')}.`] : []),
    ...(sdks.length > 0 ? [`${unknown} to ${users} was not checked.`] : []),
  ];
}

function skippedKinds({ razorFiles, files, partsOfFiles, projects, otherCount }: Unchecked): string[] {
  const words = [
    projects.length > 0 && counted(projects.length, 'skipped project'),
    files.length > 0 && counted(files.length, 'skipped file'),
    partsOfFiles.length > 0 && `parts of ${counted(partsOfFiles.length, 'file')}`,
    razorFiles.length > 0 && counted(razorFiles.length, 'Razor file'),
    otherCount > 0 && `${counted(otherCount, 'other input')} (see the warnings)`,
  ];
  return words.filter((each) => each !== false);
}
