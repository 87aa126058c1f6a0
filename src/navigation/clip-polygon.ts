/**
 * Writes the part of a convex polygon that lies between `from` and `to` on an axis, and returns its number of
 * corners. Corners are three numbers each. It allocates nothing, since it runs for every fragment of a level.
 */
export function clipPolygon(
  polygon: Float64Array,
  count: number,
  axis: number,
  from: number,
  to: number,
  result: Float64Array,
): number {
  let length = 0;
  for (let b = 0, a = count * 3 - 3; b < count * 3; a = b, b += 3) {
    const start = polygon[a + axis];
    const end = polygon[b + axis];
    for (let crossing = 0; crossing < 2; crossing++) {
      const plane = start < end === (crossing === 0) ? from : to;
      if (!((start < plane && plane < end) || (end < plane && plane < start))) continue;
      const share = (plane - start) / (end - start);
      for (let at = 0; at < 3; at++)
        result[length++] = polygon[a + at] + (polygon[b + at] - polygon[a + at]) * share;
    }
    if (end >= from && end <= to) for (let at = 0; at < 3; at++) result[length++] = polygon[b + at];
  }
  return length / 3;
}
