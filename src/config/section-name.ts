const NUMBER_RANGE = /^-?\d+\.\.-?\d+$/;

/** To the compiler, `*.{cs}` is a choice of one. The library would look for the braces in the file's name. */
export function withoutSingleChoices(glob: string): string {
  const parts = glob.match(/\\.|\[[^\]]*\]|./gs) ?? [];
  const open: { start: number; hasComma: boolean }[] = [];
  const dropped = new Set<number>();
  parts.forEach((part, index) => {
    const group = part === '}' ? open.pop() : open.at(-1);
    if (part === '{') open.push({ start: index, hasComma: false });
    else if (group && part === ',') group.hasComma = true;
    else if (group && part === '}' && !group.hasComma) {
      if (!NUMBER_RANGE.test(parts.slice(group.start + 1, index).join(''))) dropped.add(group.start).add(index);
    }
  });
  return parts.filter((_, index) => !dropped.has(index)).join('') || glob;
}
