import { createWriteStream, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import { description, keywords, license, version } from '../../../package.json';

export interface PackedFile {
  /** With forward slashes. */
  readonly name: string;
  readonly bytes: Buffer;
  readonly isExecutable?: boolean;
}

export interface NuGetPackage {
  readonly id: string;
  readonly type: 'DotnetTool' | 'DotnetToolRidPackage';
  /** The file with the licences, if there are more than ecslint's own. */
  readonly licenceFile?: string;
  readonly files: readonly PackedFile[];
}

const SCHEMAS = 'http://schemas.openxmlformats.org/package/2006';

export function xmlFile(name: string, content: string): PackedFile {
  return { name, bytes: Buffer.from(`<?xml version="1.0" encoding="utf-8"?>\n${content}\n`) };
}

/** Gives the package's path. A feed never sees half of it. */
export async function writePackage(nugetPackage: NuGetPackage, folder: string): Promise<string> {
  const path = join(folder, `${nugetPackage.id}.${version}.nupkg`);
  const manifest = manifestOf(nugetPackage);
  const parts = [relationshipsTo(manifest), manifest, ...nugetPackage.files].map((file) => ({
    ...file,
    // NuGet reads the names in a package as URIs.
    name: encodeURI(file.name),
  }));
  const zip = new ZipFile();
  for (const { name, bytes, isExecutable } of [...parts, contentTypesOf(parts)]) {
    zip.addBuffer(bytes, name, { mode: isExecutable ? 0o100755 : 0o100644 });
  }
  zip.end();
  const draft = `${path}.${process.pid}`;
  try {
    await pipeline(zip.outputStream, createWriteStream(draft));
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  return path;
}

function manifestOf({ id, type, licenceFile }: NuGetPackage): PackedFile {
  return xmlFile(
    `${id}.nuspec`,
    `<package xmlns="http://schemas.microsoft.com/packaging/2013/05/nuspec.xsd">
  <metadata>
    <id>${id}</id>
    <version>${version}</version>
    <authors>The ecslint project</authors>
    <license type="${licenceFile ? 'file' : 'expression'}">${licenceFile ?? license}</license>
    <description><![CDATA[${description}]]></description>
    <tags>${keywords.join(' ')}</tags>
    <packageTypes><packageType name="${type}" /></packageTypes>
  </metadata>
</package>`,
  );
}

function relationshipsTo(manifest: PackedFile): PackedFile {
  const type = 'http://schemas.microsoft.com/packaging/2010/07/manifest';
  const relationship = `<Relationship Type="${type}" Target="/${manifest.name}" Id="Manifest" />`;
  return xmlFile('_rels/.rels', `<Relationships xmlns="${SCHEMAS}/relationships">${relationship}</Relationships>`);
}

function contentTypesOf(parts: readonly PackedFile[]): PackedFile {
  const types = parts.map(({ name }) => {
    const type = name.endsWith('.rels') ? 'vnd.openxmlformats-package.relationships+xml' : 'octet';
    return `<Override PartName="/${name}" ContentType="application/${type}" />`;
  });
  return xmlFile('[Content_Types].xml', `<Types xmlns="${SCHEMAS}/content-types">\n${types.join('\n')}\n</Types>`);
}
