import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { packageRoot } from '../../core/package-root';
import { AssemblyLibrary } from '../../metadata/assembly-library';
import { MetadataError } from '../../metadata/ecma335/byte-reader';
import { readMetadataSection } from '../../metadata/ecma335/pe-file';
import { LibraryLoader } from '../../metadata/libraries';
import { describeWithSdk } from '../testing/sdk';
import { compile } from './compiler';

const SEED = 335;

function decodeAll(library) {
  for (const namespace of library.namespaces()) {
    for (const key of library.typeKeys(namespace)) library.type(namespace, key);
  }
  library.extensionHosts();
}

/** Small numbers make cycles and false counts, and 0xff makes huge ones. */
const overwrites = (length) =>
  fc.array(fc.tuple(fc.noBias(fc.nat(length - 1)), fc.oneof(fc.nat(32), fc.nat(255), fc.constant(255))), {
    minLength: 1,
    maxLength: 8,
  });

function overwritten(original, changes) {
  const bytes = Buffer.from(original);
  for (const [offset, value] of changes) bytes[offset] = value;
  return bytes;
}

describeWithSdk('a corrupt assembly', () => {
  let folder;
  let image;
  let metadata;

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'ecslint-corrupt-'));
    const path = compile(join(packageRoot(), 'fixtures', 'metadata', 'Mirror.cs'), join(folder, 'Mirror.dll'));
    image = readFileSync(path);
    metadata = readMetadataSection(path);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** Gives whether the loader found fault, having checked that it says so consistently. */
  function isRefused(bytes) {
    const path = join(folder, 'Damaged.dll');
    writeFileSync(path, bytes);
    const compilation = {
      framework: { name: 'net10.0', family: 'netcoreapp', version: [10, 0] },
      frameworkReferences: [],
      assemblyFiles: [path],
      unresolvedReferences: [],
    };
    const loader = new LibraryLoader();
    loader
      .librariesFor(compilation)
      .filter(({ isFramework }) => !isFramework)
      .forEach(decodeAll);
    const { unresolvedReferences } = loader.withUnreadableReferences(compilation);
    expect(loader.notices).toEqual(
      unresolvedReferences.map(() => ({ kind: 'warning', path, message: expect.any(String) })),
    );
    return unresolvedReferences.includes('Damaged');
  }

  it('is refused when it is cut anywhere before the end of its metadata', () => {
    const end = image.indexOf(metadata) + metadata.length;
    fc.assert(
      fc.property(fc.nat(end - 1), (length) => isRefused(image.subarray(0, length))),
      { seed: SEED, numRuns: 200 },
    );
    expect(isRefused(image)).toBe(false);
  });

  it('gives at worst a warning when its headers are overwritten', () => {
    const outcomes = fc
      .sample(overwrites(image.indexOf(metadata) + 200), { seed: SEED, numRuns: 400 })
      .map((changes) => isRefused(overwritten(image, changes)));
    expect(new Set(outcomes)).toEqual(new Set([true, false]));
  });

  it('throws only while it is opened, and only a MetadataError, when its metadata is overwritten', () => {
    const outcomes = fc.sample(overwrites(metadata.length), { seed: SEED, numRuns: 3000 }).map((changes) => {
      let outcome = 'read';
      let library;
      try {
        library = new AssemblyLibrary(overwritten(metadata, changes), { onDamage: () => (outcome = 'damaged') });
      } catch (error) {
        if (error instanceof MetadataError) return 'refused';
        throw error;
      }
      decodeAll(library);
      library.forwards();
      return outcome;
    });
    expect(new Set(outcomes)).toEqual(new Set(['read', 'damaged', 'refused']));
  });
});
