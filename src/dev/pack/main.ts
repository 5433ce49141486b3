// `npm run pack:dotnet`. docs/install.md describes it.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { pointerPackage, runtimePackage } from './dotnet-tool';
import { writePackage } from './nupkg';
import { runtimeNamed, RUNTIMES } from './runtimes';

const USAGE = 'Usage: npm run pack:dotnet -- --out FOLDER [--runtime RID]...';

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { out: { type: 'string' }, runtime: { type: 'string', multiple: true } } });
  if (!values.out) throw new Error(USAGE);
  const runtimes = values.runtime?.map(runtimeNamed) ?? RUNTIMES;
  // npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
  const folder = resolve(process.env.INIT_CWD ?? '.', values.out);
  mkdirSync(folder, { recursive: true });
  for (const runtime of runtimes) console.log(await writePackage(await runtimePackage(runtime), folder));
  console.log(await writePackage(pointerPackage(), folder));
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
