import type { PlanStyle } from "../../scene/layout-settings.ts";
import type { Constraint } from "../../solver/constraint.ts";
import { type RelatedCells, relateCells } from "../../solver/propagators/relate.ts";
import { restrictCells, type VariantTest } from "../../solver/propagators/restrict.ts";
import { SIDES } from "../../topology/space.ts";
import type { Ground } from "./ground.ts";
import type { Passage } from "./passages.ts";
import type { Sketch } from "./sketch.ts";

/** Turns sketches into constraints. Its variant tests depend only on the ground, so every sketch shares them. */
export class SketchCompiler {
  private readonly ground: Ground;
  /** What may stand on planned floor that is neither a landmark nor a gate. */
  private readonly plainTest: VariantTest;
  /** What may stand where the sketch has no floor. */
  private readonly unplannedTests: Record<PlanStyle, VariantTest>;
  private readonly themedTests = new Map<string, VariantTest>();

  /** Modules with one of the `reservedTags` may stand only where a sketch has that tag. */
  constructor(ground: Ground, reservedTags: readonly string[]) {
    const reserved = reservedTags.map((tag) => ground.tagged(tag));
    this.ground = ground;
    this.plainTest = (variant) => !reserved.some((test) => test(variant));
    const unplannedTest =
      (allowsFloor: boolean): VariantTest =>
      (variant) =>
        this.plainTest(variant) && (allowsFloor || !ground.hasFloor(variant));
    this.unplannedTests = { carve: unplannedTest(false), fence: unplannedTest(true) };
  }

  /** The constraints that make the solver build a sketch. */
  compile(sketch: Sketch): Constraint[] {
    return [...this.restrictAllCells(sketch), relateCells(listPassages(sketch))];
  }

  private restrictAllCells(sketch: Sketch): Constraint[] {
    const { ground } = this;
    const cellByGridCell = new Map<number, number>();
    for (const cell of ground.cellsWhere((cell) => sketch.isFloor(cell)))
      cellByGridCell.set(floorGridCellOf(sketch, cell), cell);

    const themeOf = assignThemes(sketch);
    const gridCellsByTest = new Map<VariantTest, number[]>();
    /** Restricts a grid cell to a test, unless the scene's constraints leave nothing there that passes. */
    const tryRestricting = (gridCell: number, test: VariantTest): boolean => {
      const gridCells = gridCellsByTest.get(test) ?? [];
      gridCellsByTest.set(test, gridCells);
      const isPossible = ground.mayHold(gridCell, test);
      if (isPossible) gridCells.push(gridCell);
      return isPossible;
    };

    for (let gridCell = 0; gridCell < ground.grid.cellCount; gridCell++) {
      const cell = cellByGridCell.get(gridCell);
      if (cell === undefined) {
        tryRestricting(gridCell, this.unplannedTests[sketch.style]);
        continue;
      }
      const tag = sketch.tags.get(cell);
      const theme = themeOf(cell);
      if (theme === undefined || !tryRestricting(gridCell, this.themedTest(tag, theme)))
        tryRestricting(gridCell, this.floorTest(tag));
    }
    return [...gridCellsByTest].map(([test, gridCells]) => restrictCells(gridCells, test));
  }

  /** What may stand on planned floor. `tag` is that of its landmark or gate, if it is one. */
  private floorTest(tag: string | undefined): VariantTest {
    return tag === undefined ? this.plainTest : this.ground.tagged(tag);
  }

  /** Like `floorTest`, for the modules that also have the theme's tag. */
  private themedTest(tag: string | undefined, theme: string): VariantTest {
    const key = JSON.stringify([tag, theme]);
    const known = this.themedTests.get(key);
    if (known) return known;
    const [fitsFloor, hasTheme] = [this.floorTest(tag), this.ground.tagged(theme)];
    const test: VariantTest = (variant) => fitsFloor(variant) && hasTheme(variant);
    this.themedTests.set(key, test);
    return test;
  }
}

/**
 * Returns a function for the theme (a module tag) of each cell. Zones of one name take the themes of their list in
 * turn. The list is rotated, if need be, so that pinned landmarks get a theme that they can have.
 */
function assignThemes({ ground, zones, tags, layout }: Sketch): (cell: number) => string | undefined {
  const themeIn = (list: readonly string[], cell: number): string =>
    list[(zones[cell]?.index ?? 0) % list.length];
  const lists = new Map(
    Object.entries(layout.dress ?? {}).map(([name, themes]) => {
      const landmarks = [...tags.keys()].filter((cell) => zones[cell]?.name === name);
      const rotations = [themes].flat().map((_, first, all) => [...all.slice(first), ...all.slice(0, first)]);
      const suitsLandmarks = (list: string[]): boolean =>
        landmarks.every((cell) =>
          ground.mayHold(ground.toGridCell(cell), ground.tagged(themeIn(list, cell))),
        );
      return [name, rotations.find(suitsLandmarks) ?? rotations[0]];
    }),
  );
  return (cell) => {
    const list = lists.get(zones[cell]?.name ?? "");
    return list && themeIn(list, cell);
  };
}

/** A relation between two grid cells for each edge that the sketch opens or shuts. */
function listPassages(sketch: Sketch): RelatedCells[] {
  const { ground } = sketch;
  const pairs: RelatedCells[] = [];
  for (let cell = 0; cell < ground.cellCount; cell++) {
    for (const face of SIDES) {
      if (!sketch.isJoined(cell, face) && !sketch.isShut(cell, face)) continue;
      const other = ground.beside(cell, face);
      const [first, second] = [cell, other].map((at) =>
        sketch.isJoined(cell, face) ? floorGridCellOf(sketch, at) : ground.toGridCell(at),
      );
      // Each edge once, from its lower end.
      if (first > second) continue;
      // The two numberings differ by the same amount only if both floors are on one storey.
      const isLevel = second - first === other - cell;
      pairs.push({ first, second, relation: ground.passages(passageAt(sketch, cell, face, isLevel), face) });
    }
  }
  return pairs;
}

function passageAt(sketch: Sketch, cell: number, face: number, isLevel: boolean): Passage {
  if (sketch.isShut(cell, face)) return "shut";
  if (!isLevel) return "up";
  const ends = [cell, sketch.ground.beside(cell, face)];
  const isNarrow = (end: number): boolean => sketch.clearGates.has(end) || sketch.uses[end] === "stairs";
  return ends.some(isNarrow) && !ends.some((end) => sketch.given.has(end)) ? "clear" : "open";
}

function floorGridCellOf(sketch: Sketch, cell: number): number {
  return sketch.ground.toGridCell(cell, sketch.storeyAt(cell));
}
