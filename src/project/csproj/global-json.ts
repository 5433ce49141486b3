import { getOrAdd } from '../../core/collections';
import { asObject, asString, causeOf, parseJson } from '../files/text';
import type { Compilation } from '../model/compilation';
import type { Context } from '../msbuild/context';

/** Finds the SDK that the nearest `global.json` asks for. */
export class GlobalJson {
  private readonly sdks = new Map<string, Compilation['sdk']>();

  constructor(private readonly context: Context) {}

  sdkFor(folder: string): Compilation['sdk'] {
    const path = this.context.disk.findAbove(folder, 'global.json');
    return path === undefined ? undefined : getOrAdd(this.sdks, path, () => this.read(path));
  }

  private read(path: string): Compilation['sdk'] {
    try {
      const { sdk, tools } = parseJson(this.context.disk.readText(path));
      const version = asString(asObject(sdk).version) ?? asString(asObject(tools).dotnet);
      const rollForward = asString(asObject(sdk).rollForward);
      return version && /^\d{1,2}\.\d/.test(version) ? { version, ...(rollForward && { rollForward }) } : undefined;
    } catch (error) {
      this.context.notices.add('warning', `The file was skipped: ${causeOf(error)}.`, path);
      return undefined;
    }
  }
}
