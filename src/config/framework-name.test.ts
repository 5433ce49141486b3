import { frameworkName } from './framework-name';

test.each([
  ['net10', 'net10.0'],
  ['NET8', 'net8.0'],
  ['10', 'net10.0'],
  ['9.0', 'net9.0'],
  ['.NET 11', 'net11.0'],
  ['net10-windows10.0.19041', 'net10.0-windows10.0.19041'],
  ['Net10.0', 'net10.0'],
  ['net48', 'net48'],
  ['NET472', 'net472'],
  ['net20', 'net20'],
  ['netstandard2.0', 'netstandard2.0'],
  ['48', '48'],
])('%s is %s', (typed, name) => expect(frameworkName(typed)).toBe(name));
