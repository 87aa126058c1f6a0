import { scramble } from "../solver/random.ts";

/** Scenes save these in the stamp of a preset's graph, so the result for a text must never change. */
export function checksumOf(text: string): string {
  let sum = 1;
  for (let at = 0; at < text.length; at++) sum = scramble(sum + text.charCodeAt(at));
  return (sum >>> 0).toString(36);
}
