import { listMarkers } from "../level/markers.ts";
import { type Placement, toVariants } from "../level/placements.ts";
import type { MarkerSpec } from "../level/room-graph.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { findGameMode } from "../scene/requirements/presets.ts";
import { areJoined } from "../scene/rooms/stated-cells.ts";
import { UP } from "../topology/space.ts";
import { type GivenCell, join, readFloor, roomLabels, stepsUpFrom } from "./read-floor.ts";
import type { LayoutSpace } from "./space.ts";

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
  const labels = roomLabels(space, kept.placements);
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

/** Adds the earlier rooms and corridors that have a kept cell, and the rooms at those corridors' ends. */
function retainEarlierFloor(
  scene: CompiledScene,
  space: LayoutSpace,
  earlier: readonly Placement[],
  given: Map<number, GivenCell>,
): Placement[] {
  const { grid } = space;
  const { variants } = toVariants(scene.compiled, grid, earlier);
  const old = readFloor(space, variants, roomLabels(space, earlier));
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
