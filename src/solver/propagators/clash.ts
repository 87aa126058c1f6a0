/**
 * Reduces a list that is `impossible` to a minimal subset that still is: without any one of its items, it is
 * possible. This is Junker's QuickXplain. It bisects, so a clash of two among a thousand pins takes about forty
 * tests.
 */
export function findClash<T>(items: readonly T[], impossible: (subset: readonly T[]) => boolean): T[] {
  const needed = (kept: readonly T[], candidates: readonly T[], keptHasGrown: boolean): T[] => {
    if (keptHasGrown && impossible(kept)) return [];
    if (candidates.length <= 1) return [...candidates];
    const [first, second] = [
      candidates.slice(0, candidates.length >> 1),
      candidates.slice(candidates.length >> 1),
    ];
    const fromSecond = needed([...kept, ...first], second, true);
    return [...needed([...kept, ...fromSecond], first, fromSecond.length > 0), ...fromSecond];
  };
  return needed([], items, true);
}
