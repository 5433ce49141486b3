import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Modifier, typeKey } from '../../declarations/model';
import { assemblyFiles, openStrictly } from '../dotnet/read-pack';
import { describeWithSdk } from '../testing/sdk';
import { referencePack, runProgram } from './compiler';

const MEMBER_MODIFIERS = 'Public Protected Internal Static Abstract Virtual Override Sealed Const Settable'.split(' ');
const TYPE_MODIFIERS = 'Public Protected Internal Static Abstract Sealed Readonly Ref'.split(' ');
const KEYWORDS = Object.fromEntries(
  `Void=void Boolean=bool Char=char SByte=sbyte Byte=byte Int16=short UInt16=ushort Int32=int UInt32=uint Int64=long
  UInt64=ulong Single=float Double=double Decimal=decimal String=string Object=object IntPtr=nint UIntPtr=nuint`
    .split(/\s+/)
    .map((pair) => `System.${pair}`.split('=')),
);

const modifierNames = (modifiers, names) => names.filter((name) => modifiers & Modifier[name]).join(' ');

/** Without what only attributes record: tuple names and `dynamic`. The fixture's test covers those. */
const plain = (type) =>
  type
    .replaceAll('global::', '')
    .replace(/ @?\w+(?=[,)])/g, '')
    .replace(/\bdynamic\b/g, 'object');

const generics = ({ typeParameters = [] }) =>
  typeParameters
    .map(({ variance, name, constraints = [] }) =>
      [variance, name, ...constraints.map(plain)].filter(Boolean).join(' '),
    )
    .join('; ');

function memberLine(member) {
  const { kind, name, modifiers, type, parameters = [], initializer = '' } = member;
  const parameterList = parameters.map((each) =>
    [
      each.isThis && 'this',
      each.isParams && 'params',
      each.refKind,
      plain(each.type),
      `@${each.name}${each.isOptional ? '?' : ''}`,
    ]
      .filter(Boolean)
      .join(' '),
  );
  const integer = /^(?:\(.+?\)\(?)?(-?\d+)\)?$/.exec(initializer)?.[1];
  return [
    modifierNames(modifiers, kind === 'field' ? [...MEMBER_MODIFIERS, 'Readonly'] : MEMBER_MODIFIERS),
    kind === 'operator' ? kind : `${kind} ${name}`,
    `<${generics(member)}> (${parameterList.join(', ')})`,
    (modifiers & Modifier.Ref ? 'ref ' : '') + plain(type) + (integer ? ` = ${integer}` : ''),
  ].join(' ');
}

function typeLines(outer, type) {
  const fullName = `${outer}.${typeKey(type.name, type.typeParameters?.length ?? 0)}`;
  const name = KEYWORDS[fullName] ?? fullName;
  const bases = (type.bases ?? []).map(plain).join(', ');
  const head = `${modifierNames(type.modifiers, TYPE_MODIFIERS)} ${type.kind} <${generics(type)}> : ${bases}`;
  return [
    ...[head, ...type.members.map(memberLine)].map((line) => `${name}: ${line}`),
    ...(type.nested ?? []).flatMap((nested) => typeLines(name, nested)),
  ];
}

function assemblyLines(library) {
  return [
    `version ${library.version.join('.')}`,
    ...library.forwards().map(({ namespace, key, assembly }) => `forward ${namespace}.${key} ${assembly}`),
    ...library
      .namespaces()
      .flatMap((namespace) =>
        library.typeKeys(namespace).flatMap((key) => typeLines(namespace, library.type(namespace, key))),
      ),
  ].map((line) => `${library.name}: ${line}`);
}

describeWithSdk('the reference pack of net10.0', () => {
  it('reads as System.Reflection.Metadata reads it', () => {
    const folder = mkdtempSync(join(tmpdir(), 'ecslint-pack-'));
    const expected = runProgram(join(__dirname, 'ListApi.cs'), folder, [referencePack()]).split('\n').slice(0, -1);
    rmSync(folder, { recursive: true });
    const actual = assemblyFiles(referencePack())
      .map((path) => openStrictly(path))
      .flatMap(assemblyLines);

    const onlyIn = (lines, others) => lines.filter((line) => !others.has(line)).slice(0, 20);
    expect({ missing: onlyIn(expected, new Set(actual)), extra: onlyIn(actual, new Set(expected)) }).toEqual({
      missing: [],
      extra: [],
    });
    expect(actual.length).toBe(expected.length);
    expect(actual.length).toBeGreaterThan(50_000);
  });
});
