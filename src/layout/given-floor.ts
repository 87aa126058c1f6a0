import { COMPOSED_TAGS } from "../kit/parts/part-set.ts";
import { listMarkers } from "../level/markers.ts";
import { coveredCells, type Placement, toVariants } from "../level/placements.ts";
import type { MarkerSpec } from "../level/room-graph.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { findGameMode } from "../scene/requirements/presets.ts";
import { areJoined } from "../scene/rooms/stated-cells.ts";
import { DOWN, FACE_STEPS, SIDES, UP } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import type { LayoutSpace } from "./space.ts";

/** A cell whose floor was settled before the layout. */
export interface GivenCell {
  /** The given cells that it leads to. */
  readonly joined: number[];
  readonly room?: string;
  /** Set for stairs and shafts that are laid out as before, and for the headroom over stairs. */
  readonly use?: "stairs" | "well" | "shaft";
  /** The tags of the module that stood in it. */
  readonly tags?: readonly string[];
  /** A bit for each face that has a doorway. */
  readonly doorSides?: number;
}

/** What pins, locks, a stated floor plan and the cells outside a regenerated area have settled. */
export interface GivenFloor {
  readonly cells: ReadonlyMap<number, GivenCell>;
  /** Each has its `cell`. */
  readonly markers: readonly MarkerSpec[];
}

/**
 * `tags` are those that count as markers on a pinned module. `earlier` are the placements of a level that was laid out
 * from the same graph: its rooms and corridors keep their floor plan if any part of them is kept.
 */
export function findGivenFloor(
  scene: CompiledScene,
  space: LayoutSpace,
  tags: readonly string[],
  earlier: readonly Placement[],
): GivenFloor {
  const { facts, grid } = space;
  const { stated, kept } = scene;
  const labels = roomLabels(scene, kept.placements);
  const cells = new Map<number, GivenCell>();
  for (const cell of space.cellsRestrictedTo(facts.hasOwnFloor)) {
    // Where every cell must have a floor, that alone settles nothing.
    if (space.canCarve || space.isDecided(cell) || stated.has(cell))
      cells.set(cell, { joined: [], room: stated.get(cell)?.room ?? labels.get(cell) });
  }
  for (const cell of cells.keys()) {
    const here = stated.get(cell);
    for (const { other, face, rise } of stepsUpFrom(cell, space)) {
      const isParted = here && stated.has(other) && (rise > 0 || !areJoined(here, stated.get(other)));
      const isStep = rise === 0 || space.mustHold(cell, facts.isStairs);
      if (cells.has(other) && !isParted && isStep && space.canPass(cell, face, rise))
        join(cells, cell, other);
    }
  }
  // A marker goes with its module, if the scene now forbids that in its cell.
  const mayStay = ({ cell, module, markers = [] }: Placement): boolean =>
    !markers.some(({ ofModule }) => ofModule) ||
    space
      .domainOf(grid.indexOf(cell))
      .some((variant) => facts.compiled.variants[variant].module.name === module);
  const retained = staysPartly(scene) ? retainEarlierFloor(scene, space, earlier, cells).filter(mayStay) : [];

  const markers = [
    ...listMarkers(
      { kit: scene.compiled.kit, size: grid.size, placements: [...kept.placements, ...retained] },
      [],
    ).map(({ room: _, ...marker }) => marker),
    ...[...stated].flatMap(([cell, { marker }]) => (marker ? { tag: marker, cell: grid.cellAt(cell) } : [])),
    ...scene.markerRules.flatMap(({ tags, pinned }) =>
      pinned && tags.length === 1 ? { tag: tags[0], cell: pinned } : [],
    ),
    ...tags.flatMap((tag) => pinnedModules(tag, space).map((cell) => ({ tag, cell: grid.cellAt(cell) }))),
  ];
  const distinct = new Map<string, MarkerSpec>();
  for (const marker of markers) {
    const key = `${marker.cell} ${marker.tag}`;
    distinct.set(key, distinct.get(key) ?? marker);
  }
  return { cells, markers: [...distinct.values()] };
}

/** Whether a part of the earlier level stays. A bomb map cannot be drawn round a pin, so a pin keeps it too. */
export function staysPartly({ kept, settings: { requirements, constraints = [] } }: CompiledScene): boolean {
  const isBomb = findGameMode(requirements)?.type === "bomb";
  return kept.cells.size > 0 || (isBomb && constraints.some(({ type }) => type === "pin"));
}

/** The given cells that can be walked to from these, going on only from those that pass. */
export function floodGiven(
  given: ReadonlyMap<number, GivenCell>,
  starts: Iterable<number>,
  goesOn: (cell: number) => boolean = () => true,
): Set<number> {
  const reached = new Set(starts);
  for (const cell of reached)
    if (goesOn(cell)) for (const next of given.get(cell)?.joined ?? []) reached.add(next);
  return reached;
}

function pinnedModules(tag: string, space: LayoutSpace): number[] {
  const { facts } = space;
  const isAnchor = facts.test(
    `anchor ${tag}`,
    (variant) => facts.tagged(tag)(variant) && facts.compiled.variants[variant].part === 0,
  );
  return space.cellsRestrictedTo(isAnchor);
}

function roomLabels(
  { compiled, grid }: CompiledScene,
  placements: readonly Placement[],
): Map<number, string> {
  return new Map(
    placements.flatMap((placement) => {
      const { room } = placement;
      const cells = coveredCells(compiled, placement).filter((cell) => cell[1] === placement.cell[1]);
      return room === undefined ? [] : cells.map((cell) => [grid.indexOf(cell), room] as const);
    }),
  );
}

/** The cells that a step could lead to, each edge from its lower end or, if it is level, from one end. */
function stepsUpFrom(cell: number, space: LayoutSpace): { other: number; face: number; rise: number }[] {
  return SIDES.flatMap((face) =>
    [0, 1].flatMap((rise) => {
      const other = space.offset(cell, [FACE_STEPS[face][0], rise, FACE_STEPS[face][2]]);
      return other > cell ? { other, face, rise } : [];
    }),
  );
}

function join(cells: ReadonlyMap<number, GivenCell>, a: number, b: number): void {
  cells.get(a)?.joined.push(b);
  cells.get(b)?.joined.push(a);
}

/** Adds the earlier rooms and corridors that have a kept cell, and the rooms at those corridors' ends. */
function retainEarlierFloor(
  scene: CompiledScene,
  space: LayoutSpace,
  earlier: readonly Placement[],
  given: Map<number, GivenCell>,
): Placement[] {
  const { facts, grid } = space;
  const { variants } = toVariants(scene.compiled, grid, earlier);
  const labels = roomLabels(scene, earlier);
  const old = new Map<number, GivenCell>();
  for (const [cell, variant] of variants.entries()) {
    if (variant < 0 || !facts.hasOwnFloor(variant)) continue;
    const { tags } = facts.compiled.variants[variant].module;
    const use = facts.isStairs(variant) ? "stairs" : undefined;
    old.set(cell, { joined: [], room: labels.get(cell), doorSides: facts.doorSides[variant], tags, use });
  }
  for (const cell of old.keys()) {
    for (const { other, face, rise } of stepsUpFrom(cell, space))
      if (old.has(other) && facts.passages("open", face, rise).holds(variants[cell], variants[other]))
        join(old, cell, other);
  }
  addDrops(old, variants, space);

  const retained = new Set([...old.keys()].filter((cell) => given.has(cell) || scene.kept.cells.has(cell)));
  for (const cell of retained) {
    const { room, joined } = old.get(cell) as GivenCell;
    for (const next of joined) if (room === undefined || old.get(next)?.room === room) retained.add(next);
  }
  for (const cell of retained) {
    const own = old.get(cell) as GivenCell;
    given.set(cell, { ...own, joined: own.joined.filter((next) => retained.has(next)) });
    const above = space.beside(cell, UP);
    if (own.use === "stairs" && above >= 0 && !retained.has(above))
      given.set(above, { joined: [], use: "well" });
  }
  return earlier.filter(({ cell, pass }) => pass === undefined && retained.has(grid.indexOf(cell)));
}

/** Adds each shaft that has a floor under it, with one-way steps into it and down from it. */
function addDrops(cells: Map<number, GivenCell>, variants: Int32Array, space: LayoutSpace): void {
  const { facts } = space;
  const isShaft = facts.tagged(COMPOSED_TAGS.shaft);
  for (const [shaft, variant] of variants.entries()) {
    if (variant < 0 || !isShaft(variant) || facts.hasFloor(variant)) continue;
    let landing = space.beside(shaft, DOWN);
    while (landing >= 0 && !cells.has(landing)) landing = space.beside(landing, DOWN);
    if (landing < 0) continue;
    cells.set(shaft, { joined: [landing], use: "shaft" });
    for (const face of SIDES) {
      const ledge = space.beside(shaft, face);
      if (
        cells.has(ledge) &&
        facts.isLevel(variants[ledge]) &&
        facts.openSides[variants[ledge]] & (1 << reverse(face))
      )
        cells.get(ledge)?.joined.push(shaft);
    }
  }
}
