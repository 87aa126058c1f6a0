/** The positions of the items that share each key, in order. */
export function groupIndices<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  items.forEach((item, index) => {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(index);
    else groups.set(key, [index]);
  });
  return groups;
}
