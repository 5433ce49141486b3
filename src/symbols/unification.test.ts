import { ambiguousExtension } from '../../rules/ambiguous-extension';
import { lintFixture, parseFixture } from '../dev/testing';

// The call ties only if the `Coin` that Mint returns is the `Coin` that Shop extends.
const COIN = 'public class Coin { } public static class Polish { public static void Shine(this Coin coin) { } }';
const MINT = 'public static class Mint { public static Coin Strike() => null; }';
const SHOP = `public static class Tricks { public static void Flip(this Coin coin) { } }
public static class Games { public static void Flip(this Coin coin) { } }
public class Till
{
    void Polished() => Mint.Strike().Shine();
    void Flipped() => Mint.Strike().Flip();
}`;

test.each([
  ['another framework of a project', 'Money netstandard2.0;net10.0', 'references=Money', 'Mint'],
  [
    'a namesake',
    `Money net10.0\n${COIN}\n//@ project Portable netstandard2.0 AssemblyName=Money`,
    '\n//@ xml <ItemGroup><ProjectReference Include="../Portable/Portable.csproj" PrivateAssets="all"/></ItemGroup>',
    'Mint,Money',
  ],
  [
    'the package of a project',
    'Money net10.0',
    '\n//@ xml <ItemGroup><PackageReference Include="Money" Version="1.0"/></ItemGroup>',
    'Mint,Money',
  ],
])('a reference that was built against %s means the one that its user sees', async (_, money, mint, shop) => {
  const projects = [
    `${money}\n${COIN}`,
    `Mint netstandard2.0 ${mint}\n${MINT}`,
    `Shop net10.0 references=${shop}\n${SHOP}`,
  ];
  const fixture = parseFixture('fixture', projects.map((text) => `//@ project ${text}\n`).join(''));
  const { findings } = await lintFixture(ambiguousExtension, fixture);
  const errors = findings.filter(({ level }) => level === 'error').map(({ message }) => message);
  expect(errors).toEqual([expect.stringContaining('Flip')]);
});
