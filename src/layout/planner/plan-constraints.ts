import type { Constraint } from "../../solver/constraint.ts";
import { type RelatedCells, relateCells } from "../../solver/propagators/relate.ts";
import { restrictCells, type VariantTest } from "../../solver/propagators/restrict.ts";
import { SIDES } from "../../topology/space.ts";
import type { Passage } from "./passages.ts";
import type { Sketch } from "./sketch.ts";

/** What the solver must do to build a sketch. `reserved` are the tags that stand only where the sketch has them. */
export function planConstraints(sketch: Sketch, reserved: readonly string[]): Constraint[] {
  return [...cellRestrictions(sketch, reserved), relateCells(passagesIn(sketch))];
}

function cellRestrictions(sketch: Sketch, reserved: readonly string[]): Constraint[] {
  const { ground } = sketch;
  const plotAt = new Map<number, number>();
  for (const plot of ground.plotsWhere((plot) => sketch.isOpen(plot)))
    plotAt.set(floorCellOf(sketch, plot), plot);

  const costumeOf = wardrobe(sketch);
  const reservedTests = reserved.map((tag) => ground.tagged(tag));
  const isPlain: VariantTest = (variant) => !reservedTests.some((test) => test(variant));
  const unplanned: VariantTest = (variant) =>
    isPlain(variant) && !(sketch.style === "carve" && ground.hasFloor(variant));
  const groups = new Map<
    string,
    { test: VariantTest; mayHold: (cell: number) => boolean; cells: number[] }
  >();
  /** Files the cell under a test, unless its pins leave nothing that passes. */
  const offer = (cell: number, key: string, test: VariantTest): boolean => {
    const group = groups.get(key) ?? { test, mayHold: ground.mayHold(test), cells: [] };
    groups.set(key, group);
    return group.mayHold(cell) && group.cells.push(cell) > 0;
  };

  for (let cell = 0; cell < ground.grid.cellCount; cell++) {
    const plot = plotAt.get(cell);
    if (plot === undefined) {
      offer(cell, "unplanned", unplanned);
      continue;
    }
    const tag = sketch.tags.get(plot);
    const role = tag === undefined ? isPlain : ground.tagged(tag);
    const costume = costumeOf(plot);
    const dressed: VariantTest = (variant) => role(variant) && ground.tagged(costume ?? "")(variant);
    if (costume === undefined || !offer(cell, JSON.stringify([tag, costume]), dressed))
      offer(cell, JSON.stringify([tag]), role);
  }
  return [...groups.values()].map(({ test, cells }) => restrictCells(cells, test));
}

/** Gives each plot's tag. A list is begun wherever it suits the landmarks that are pinned already. */
function wardrobe({ ground, zones, tags, layout }: Sketch): (plot: number) => string | undefined {
  const lists = new Map(
    Object.entries(layout.dress ?? {}).map(([name, costumes]) => {
      const landmarks = [...tags.keys()].filter((plot) => zones[plot]?.name === name);
      const rotations = [costumes]
        .flat()
        .map((_, first, all) => [...all.slice(first), ...all.slice(0, first)]);
      const suits = (list: string[]): boolean =>
        landmarks.every((plot) =>
          ground.mayHold(ground.tagged(list[(zones[plot]?.index ?? 0) % list.length]))(ground.cellOf(plot)),
        );
      return [name, rotations.find(suits) ?? rotations[0]];
    }),
  );
  return (plot) => {
    const list = lists.get(zones[plot]?.name ?? "");
    return list?.[(zones[plot]?.index ?? 0) % list.length];
  };
}

function passagesIn(sketch: Sketch): RelatedCells[] {
  const { ground } = sketch;
  const pairs: RelatedCells[] = [];
  for (let plot = 0; plot < ground.plotCount; plot++) {
    for (const face of SIDES) {
      if (!sketch.isJoined(plot, face) && !sketch.isShut(plot, face)) continue;
      const other = ground.beside(plot, face);
      const [first, second] = [plot, other].map((at) =>
        sketch.isJoined(plot, face) ? floorCellOf(sketch, at) : ground.cellOf(at),
      );
      // Each edge once, from its lower end.
      if (first > second) continue;
      const isLevel = second - first === other - plot;
      pairs.push({ first, second, relation: ground.passages(passageAt(sketch, plot, face, isLevel), face) });
    }
  }
  return pairs;
}

function passageAt(sketch: Sketch, plot: number, face: number, isLevel: boolean): Passage {
  if (sketch.isShut(plot, face)) return "shut";
  if (!isLevel) return "up";
  const ends = [plot, sketch.ground.beside(plot, face)];
  const isNarrow = (end: number): boolean => sketch.clearGates.has(end) || sketch.uses[end] === "stairs";
  return ends.some(isNarrow) && !ends.some((end) => sketch.given.has(end)) ? "clear" : "open";
}

function floorCellOf(sketch: Sketch, plot: number): number {
  return sketch.ground.cellOf(plot, sketch.storeyAt(plot));
}
