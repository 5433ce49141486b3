import { parseFramework } from './framework';

describe('a framework name with a leading dot', () => {
  it.each([
    ['.net8.0', 'netcoreapp', [8, 0]],
    ['.net8.0-windows', 'netcoreapp', [8, 0]],
    ['.net48', 'netframework', [4, 8]],
    ['.NETFramework4.8', 'netframework', [4, 8]],
    ['.netstandard2.0', 'netstandard', [2, 0]],
  ])('%s is what MSBuild takes it for', (name, family, version) => {
    expect(parseFramework(name)).toEqual({ name, family, version });
  });
});
