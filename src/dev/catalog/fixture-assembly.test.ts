import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { extractDeclarations } from '../../declarations/extract';
import { Modifier } from '../../declarations/model';
import { openAssembly } from '../../metadata/assembly-library';
import { loadParser } from '../../syntax/parser';
import { describeWithSdk } from '../testing/sdk';
import { compile } from './compiler';

const fixture = (name) => join(packageRoot(), 'fixtures', 'metadata', name);
const SOURCE_ONLY = Modifier.HasBody | Modifier.Unsafe;

/** Removes what the two readers may differ in: positions, member order, spaces, qualifiers, a constant's `static`. */
function comparable(value, key) {
  if (key === 'modifiers') return (value & Modifier.Const ? value | Modifier.Static : value) & ~SOURCE_ONLY;
  if (typeof value === 'string') {
    return value
      .replace(/global::(Mirror\.)?|^Mirror\.|Attribute$/g, '')
      .replaceAll(', ', ',')
      .replace('System.AttributeTargets.Enum', '(System.AttributeTargets)16');
  }
  if (Array.isArray(value)) {
    const items = value.map((item) => comparable(item));
    const order = (item) => `${item.receiver?.type} ${item.receiver?.name} ${item.name} ${item.parameters?.length}`;
    return key === 'members' || key === 'blocks' ? items.sort((a, b) => order(a).localeCompare(order(b))) : items;
  }
  if (typeof value !== 'object') return value;
  // Source keeps a delegate's `Invoke` apart from its members, since it has no text.
  if (value.invoke) return comparable({ ...value, invoke: undefined, members: [value.invoke] });
  return Object.fromEntries(
    Object.entries(value)
      .filter(([name, part]) => name !== 'range' && part !== undefined && !(Array.isArray(part) && part.length === 0))
      .map(([name, part]) => [name, comparable(part, name)]),
  );
}

describeWithSdk('a compiled assembly', () => {
  let folder;
  let outside;
  let friend;
  const open = (source, name, options) =>
    openAssembly(compile(fixture(source), join(folder, `${name}.dll`), options), {
      onDamage: (error) => {
        throw error;
      },
    });
  const names = (declarations) => declarations.map(({ name }) => name);
  const member = (key, name) => outside.type('', key).members.find((each) => each.name === name);

  beforeAll(async () => {
    await loadParser();
    folder = mkdtempSync(join(tmpdir(), 'ecslint-assembly-'));
    outside = open('Differences.cs', 'Outside');
    friend = open('Differences.cs', 'Friendly', ['-define:FRIEND']);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it.each([
    ['full', []],
    ['reference', ['-refonly']],
  ])('gives the declarations of its source: %s assembly', (name, options) => {
    const library = open('Mirror.cs', name, options);
    const { types } = extractDeclarations('Mirror.cs', readFileSync(fixture('Mirror.cs'), 'utf8'), []).root
      .namespaces[0];
    expect(library.namespaces()).toEqual(['Mirror']);
    const read = library.typeKeys('Mirror').map((key) => library.type('Mirror', key));
    expect(comparable(read)).toEqual(comparable(types));
    expect([...library.extensionHosts().keys()].sort()).toEqual([
      '*',
      '++',
      '+=',
      '-',
      'As',
      'Classic',
      'Head',
      'IsBlank',
      'Make',
      'Nothing',
      'Old',
      'Pick',
      'Ranked',
      'Reset',
      'SameGroup',
      'Size',
      'Twice',
    ]);
    expect(library.type('Mirror', 'Shapes').members.find((each) => each.name === 'Keywords').type).toBe(
      'global::Mirror.@event.@int',
    );
  });

  it('shows strangers only what is public or protected', () => {
    expect(outside.internalsVisibleTo).toEqual([]);
    expect(outside.typeKeys('')).toEqual(['Access', 'Extensions', 'Outer`1', 'Spelling', 'Required']);
    const access = outside.type('', 'Access');
    expect(names(access.members)).toEqual(['Public', 'Protected', 'ReadOnlyOutside', '.ctor']);
    expect(access.bases).toEqual(['global::System.IDisposable']);
    expect(access.nested).toBeUndefined();
    expect(member('Access', 'ReadOnlyOutside').modifiers).toBe(Modifier.Public);
    expect([...outside.extensionHosts()]).toEqual([['Open', [{ namespace: '', key: 'Extensions' }]]]);
  });

  it('tells which type names it cannot mention', () => {
    const mentioned = ['DescriptionAttribute', 'Outer', 'ExtendibleAttribute'].map((name) => outside.mayMention(name));
    expect(mentioned).toEqual([true, true, false]);
  });

  it('shows internals when it has a friend', () => {
    expect(friend.internalsVisibleTo).toEqual(['Friend.Tests']);
    expect(friend.typeKeys('')).toEqual(['IHidden', ...outside.typeKeys('')]);
    const access = friend.type('', 'Access');
    expect(access.members.slice(2, 4).map(({ modifiers }) => modifiers)).toEqual([
      Modifier.Internal,
      Modifier.Private | Modifier.Protected,
    ]);
    expect(access.bases).toHaveLength(3);
    expect(names(access.nested)).toEqual(['Inside']);
    expect([...friend.extensionHosts().keys()]).toEqual(['Open', 'Shut', 'IsSecret']);
    expect(friend.id).not.toBe(outside.id);
  });

  it('renames type parameters that would hide others', () => {
    const [inner] = outside.type('', 'Outer`1').nested;
    expect(inner.typeParameters).toEqual([{ name: 'T_1' }]);
    expect(inner.members[0]).toMatchObject({
      typeParameters: [{ name: 'T_2' }],
      type: '(T_2 own,global::Outer<T>.Inner<T_2> self)',
    });
  });

  it.each([
    ['Number', 'global::System.Nullable<int>'],
    ['Handle', 'nint'],
    ['Amount', 'decimal'],
    ['Buffer', 'byte*'],
    ['AfterPointer', 'global::System.Func<dynamic,delegate*[],(int c,int d)>'],
    ['Reference', 'dynamic'],
    ['this[]', 'int'],
    ['Annotated', 'string[]'],
  ])('spells the type of %s one way', (name, type) => {
    expect(member('Spelling', name).type).toBe(type);
  });

  it('lists what the compiler added to a record, without its private notes', () => {
    const { members } = outside.type('', 'Required');
    expect(names(members)).toEqual(
      expect.arrayContaining(['Value', 'EqualityContract', '==', 'PrintMembers', '.ctor']),
    );
    expect(names(members)).not.toContain('<Clone>$');
    expect(members.flatMap(({ attributes = [] }) => attributes)).toEqual([]);
  });
});
