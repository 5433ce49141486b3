import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closedSwitchOnExtendibleEnum } from '../../rules/closed-switch-on-extendible-enum';
import { enumExtensionConflict } from '../../rules/enum-extension-conflict';
import { extendibleEnum } from '../../rules/extendible-enum';
import { unmarkedEnum } from '../../rules/unmarked-enum';
import { compile } from '../dev/catalog/compiler';
import { lintFolder, listFindings, withFolder } from '../dev/testing';
import { describeWithSdk } from '../dev/testing/sdk';

const RULES = [extendibleEnum, unmarkedEnum, enumExtensionConflict, closedSwitchOnExtendibleEnum];

const CUSTOM = `[Open] public enum A { X = 0 }
[Acme.ShutAttribute] public enum B { X = 0 }
[Extendible] public enum C { X = 0 }
class Uses {
  const A MoreA = (A)1;
  const B MoreB = (B)1;
  const C MoreC = (C)1;
  int F(A a) => a switch { A.X => 0 };
  int G(C c) => c switch { C.X => 0 };
}`;

const APP = { 'app/E.cs': CUSTOM };

function config(level, options) {
  return JSON.stringify({ rules: { 'extendible-enum': { level, options } } });
}

test('configured attribute names replace the defaults in all four rules', async () => {
  const options = { extendibleAttributes: ['Acme.OpenAttribute'], sealedAttributes: ['Shut'] };
  const files = { 'E.cs': CUSTOM, '.ecslintrc': config('warning', options) };
  expect(listFindings(await withFolder(files, (folder) => lintFolder(RULES, folder)))).toEqual([
    'E.cs:3 extendible-enum',
    'E.cs:3 unmarked-enum',
    'E.cs:6 enum-extension-conflict',
    'E.cs:8 closed-switch-on-extendible-enum',
  ]);
});

test('a cached run follows the names while extendible-enum is off', () =>
  withFolder(APP, async (folder) => {
    const switchesWith = async (name) => {
      writeFileSync(join(folder, 'app/.ecslintrc'), config('off', { extendibleAttributes: [name] }));
      const result = await lintFolder(RULES, join(folder, 'app'), { cache: true, cacheDir: join(folder, 'cache') });
      return listFindings(result).filter((finding) => finding.includes('switch'));
    };
    expect(await switchesWith('Open')).toEqual(['E.cs:8 closed-switch-on-extendible-enum']);
    expect(await switchesWith('Extendible')).toEqual(['E.cs:9 closed-switch-on-extendible-enum']);
  }));

test('the proposed closed modifier seals an enum', async () => {
  const files = { 'E.cs': 'public closed enum E { X }\nclass More { const E Y = (E)1; }' };
  const result = await withFolder(files, (folder) => lintFolder(RULES, folder));
  expect(listFindings(result)).toEqual(['E.cs:2 enum-extension-conflict']);
});

describeWithSdk('markers in a referenced assembly', () => {
  const files = {
    'lib/Vendor.cs': `namespace Vendor;
      class ExtendibleAttribute : System.Attribute { }
      class SealedAttribute : System.Attribute { }
      public class Device { [Extendible] public enum Mode : ulong { Idle = 1, Top = ulong.MaxValue } public Mode Now; }
      [Sealed] public enum Power : sbyte { Off = -128, On }
      public enum Plain { One = 1 }`,
    'app/App.csproj': `<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
      <ItemGroup><Reference Include="Vendor"><HintPath>../lib/Vendor.dll</HintPath></Reference></ItemGroup></Project>`,
    'app/App.cs': `using Vendor;
      class Uses {
        const Power Standby = (Power)5;
        const Power Running = (Power)(-127);
        const Plain Two = (Plain)2;
        const Device.Mode Busy = (Device.Mode)2;
        int F(Device device) => device.Now switch { Device.Mode.Idle => 0 };
        int G(Plain plain) => plain switch { Plain.One => 0 };
        Longer H(Power power) => (Longer)power;
      }
      enum Longer : sbyte { Off = -128, On, Boost }`,
  };

  test(
    'count like those in source',
    () =>
      withFolder(files, async (folder) => {
        compile(join(folder, 'lib/Vendor.cs'), join(folder, 'lib/Vendor.dll'));
        const result = await lintFolder(RULES, join(folder, 'app'));
        expect(listFindings(result)).toEqual([
          'App.cs:3 enum-extension-conflict',
          'App.cs:7 closed-switch-on-extendible-enum',
          'App.cs:11 enum-extension-conflict',
        ]);
        expect(result.findings[0].message).toBe('Uses.Standby extends Vendor.Power, which is sealed.');
      }),
    60_000,
  );
});
