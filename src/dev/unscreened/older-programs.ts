import { generatePrograms } from '../generator/programs';
import { Random } from '../generator/random';

/** Each with a C# version that it is used with. */
const TARGETS = [
  ['netstandard2.1', 9],
  ['net6.0', 10],
  ['net7.0', 11],
  ['net8.0', 12],
  ['net9.0', 13],
] as const;

const CLASS_OF_MEMBERS = /^(?!using|public +partial).*\b(class|struct|interface)\b.*$/gm;
const BASE_LIST = /(?<=^public +partial \w+ [\w<>]+) : [^{]+/gm;
const IMPORT = /(global )?using (static )?(global::)?(One|Two|Outer|Host)[\w.]*;/g;

/**
 * Generated programs that an upgrade to net10.0 changes: their frameworks and C# versions are older, and some of their
 * members, base lists and imports are on one side only.
 */
export function olderPrograms(seed: number, count: number): Record<string, string> {
  const random = new Random(seed);
  const [framework, language] = TARGETS[seed % TARGETS.length] ?? TARGETS[0];
  const onOneSide =
    (percent: number) =>
    (text: string): string =>
      random.chance(percent) ? `\n#if ${random.pick(['', '', '!'])}NET10_0\n${text}\n#endif\n` : text;
  const older = (path: string, text: string): string =>
    path.endsWith('.csproj')
      ? text
          .replace('net10.0', framework)
          .replace(/<LangVersion>.*<\/LangVersion>/, (version) =>
            path.endsWith('App.csproj')
              ? `<LangVersion Condition="'$(TargetFramework)' != 'net10.0'">${language}</LangVersion>`
              : version,
          )
      : text.replace(CLASS_OF_MEMBERS, onOneSide(15)).replace(BASE_LIST, onOneSide(15)).replace(IMPORT, onOneSide(8));
  return Object.fromEntries(
    Object.entries(generatePrograms(seed, count).files).map(([path, text]) => [path, older(path, text)]),
  );
}
