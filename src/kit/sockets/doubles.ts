import { piecesOf, type Stroke } from "./cut.ts";

/**
 * Exporters make a surface two-sided by repeating its triangles with reversed winding, which leaves no inside and
 * no outside. Keeps one of each pair in every piece that is doubled throughout, with its top facing up.
 */
export function withoutDoubles(strokes: Stroke[]): Stroke[] {
  const originals = firstOfEachPair(strokes);
  if (originals.size === 0) return strokes;
  const hasTwin = new Set([...originals].flat());
  return piecesOf(strokes, 0.001).flatMap((piece) => {
    if (!piece.every((stroke) => hasTwin.has(stroke))) return piece;
    const kept = piece.filter((stroke) => originals.has(stroke));
    const height = ({ u0, v0, u1, v1 }: Stroke): number => (Math.abs(u1 - u0) > 0.001 ? v0 + v1 : -Infinity);
    const top = kept.reduce((highest, stroke) => (height(stroke) > height(highest) ? stroke : highest));
    return top.u1 >= top.u0 ? kept : piece.filter((stroke) => !originals.has(stroke));
  });
}

/** Each stroke that a later one retraces backwards, with that one. */
function firstOfEachPair(strokes: readonly Stroke[]): Map<Stroke, Stroke> {
  const keyOf = (...ends: number[]): string => ends.map((at) => Math.round(at * 1e5 + 0.123)).join();
  const waiting = new Map<string, Stroke[]>();
  const pairs = new Map<Stroke, Stroke>();
  for (const stroke of strokes) {
    const { u0, v0, u1, v1 } = stroke;
    const original = waiting.get(keyOf(u1, v1, u0, v0))?.shift();
    if (original) pairs.set(original, stroke);
    else {
      const key = keyOf(u0, v0, u1, v1);
      waiting.set(key, [...(waiting.get(key) ?? []), stroke]);
    }
  }
  return pairs;
}
