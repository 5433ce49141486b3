import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { loadParser } from '../../syntax/parser';
import { describeWithSdk } from '../testing/sdk';
import { Census } from './census';
import { readWithRoslyn } from './roslyn';

describeWithSdk('the census', () => {
  const paths = ['Declarations.cs', 'Expressions.cs'].map((name) => join(packageRoot(), 'fixtures/reading', name));
  const readings = [];
  beforeAll(async () => {
    await loadParser();
    for await (const reading of readWithRoslyn(paths, [])) readings.push(reading);
  });

  function talliesOf(list) {
    const census = new Census([]);
    for (const reading of list) census.add(reading);
    return census.tallies;
  }

  test('finds that ecslint reads the hard samples as Roslyn does', () => {
    const tallies = talliesOf(readings);
    expect([...tallies.values()].flatMap(({ misses }) => misses)).toEqual([]);
    expect(tallies.get('files: whole').total).toBe(2);
    expect(tallies.get('extension members').total).toBe(6);
    expect(tallies.get('expressions').total).toBeGreaterThan(500);
  });

  test('notices a difference', () => {
    const tallies = talliesOf([{ ...readings[0], declarations: ['enum 0 5 1 ()'], expressions: ['cast 0 5'] }]);
    expect(['enums', 'expressions'].map((name) => tallies.get(name).misses.length)).toEqual([1, 1]);
  });
});
