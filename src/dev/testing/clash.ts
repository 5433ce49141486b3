import type { Files } from '../scratch/scratch';

/** A project with one warning, `shadowed-extension` in Tricks.cs, that Dog.cs causes. It has one safe fix too. */
export const CLASH = {
  'App.csproj':
    '<Project Sdk="Microsoft.NET.Sdk">' +
    '<PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>\n',
  'Dog.cs': 'class Dog\n{\n    public void Bark() { }\n}\n',
  'Tricks.cs': 'static class Tricks\n{\n    public static void Bark(this Dog dog) { }\n}\n',
} as const satisfies Files;

/** Dog.cs without the member that shadows. */
export const SILENT_DOG = 'class Dog\n{\n}\n';
