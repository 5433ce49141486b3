import { cachedDataVersionTag } from 'node:v8';
import { withLightOptimizer } from './optimizer';

test("V8's flags change for a large run only, and are restored also when it fails", async () => {
  const before = cachedDataVersionTag();
  expect(await withLightOptimizer(1, async () => cachedDataVersionTag())).toBe(before);
  expect(await withLightOptimizer(1000, async () => cachedDataVersionTag())).not.toBe(before);
  await expect(withLightOptimizer(1000, () => Promise.reject(new Error('failed')))).rejects.toThrow('failed');
  expect(cachedDataVersionTag()).toBe(before);
});
