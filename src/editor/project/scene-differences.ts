import { type SceneDocument, writeScene } from "../../index.ts";
import { counted } from "../../tools/index.ts";
import { labelOfKey } from "../wording.ts";

/** Keys that follow from the others. */
const DERIVED_KEYS = ["format", "version", "pickedSize", "placements"];

/** What is not the same in two versions of a scene, such as ["12 cells", "seed", "room graph"]. */
export function listDifferences(a: SceneDocument, b: SceneDocument): string[] {
  // As they are written, so that the order of keys and the values left to their defaults do not count.
  const [first, second]: SceneDocument[] = [a, b].map((scene) => JSON.parse(writeScene(scene)));
  const [cellsOfFirst, cellsOfSecond] = [first, second].map(textsByCell);
  const cells = [...new Set([...cellsOfFirst.keys(), ...cellsOfSecond.keys()])].filter(
    (cell) => cellsOfFirst.get(cell) !== cellsOfSecond.get(cell),
  );
  const keys = (Object.keys({ ...first, ...second }) as (keyof SceneDocument)[]).filter(
    (key) => !DERIVED_KEYS.includes(key) && JSON.stringify(first[key]) !== JSON.stringify(second[key]),
  );
  return [
    ...(cells.length > 0 ? [counted(cells.length, "cell")] : []),
    ...keys.map((key) => labelOfKey(key).toLowerCase()),
  ];
}

function textsByCell({ placements }: SceneDocument): Map<string, string> {
  const texts = new Map<string, string>();
  for (const placement of placements) {
    const cell = String(placement.cell);
    texts.set(cell, (texts.get(cell) ?? "") + JSON.stringify(placement));
  }
  return texts;
}
