import { cellShapeOf } from "../../kit/cell-shape.ts";
import { type Bounds, boundsOf } from "../../kit/geometry/bounds.ts";
import type { Module } from "../../kit/kit.ts";
import { findFoot, OUTDOOR_THEMES } from "../../kit/props/outdoor-props.ts";
import type { Placement } from "../../level/placements.ts";
import type { Face, Vec3 } from "../../topology/space.ts";
import type { FurnishingJob } from "../job.ts";
import { listProps, PlacedProps, pickProp } from "./placed-props.ts";
import { LEVEL_TOLERANCE, type PlacedSurface, type SurfaceMap } from "./surface-map.ts";

/** The chance of a bench or the like on each side of a straight, and of a signal at each way into a junction. */
const CHANCES = { town: 0.4, country: 0.05, signal: 0.8 };
/** In cell widths: how far a prop's front is from the middle of the road. The nearest that has room is taken. */
const SETBACKS = [0.44, 0.46, 0.48, 0.5, 0.52, 0.55];
/** A light is a street lamp if it has this share of the tallest one's height. */
const MIN_LAMP_HEIGHT = 0.7;
/** In cell widths, along the road from a cell's centre. */
const ALONG = { signal: 0.38, others: [-0.36, -0.24, 0.24, 0.36] };

/** Stands lights at even steps along the road, signals before junctions, and benches and the like in between. */
export function lineRoads(map: SurfaceMap, job: FurnishingJob): Placement[] {
  const { level, random, density } = job;
  const { kit } = level;
  const terrain = kit.analysis?.terrain;
  const road = terrain?.routes.find(({ kind }) => kind === "road")?.socket;
  const props = listProps(job.props, "roadside");
  if (!terrain || road === undefined || props.length === 0) return [];
  const shape = cellShapeOf(kit);
  const [width] = kit.cellSize;
  const sideCount = shape.sides.length;
  const placed = new PlacedProps(level);
  const [lights, signals] = [OUTDOOR_THEMES.lights, OUTDOOR_THEMES.signals].map((theme) =>
    props.filter(({ prop }) => prop?.theme === theme),
  );
  const others = props.filter((prop) => !lights.includes(prop) && !signals.includes(prop));
  const heightOf = ({ prop }: Module): number => prop?.size[1] ?? 0;
  // A street has one kind of lamp.
  const lamp = pickProp(
    lights.filter((light) => heightOf(light) >= MIN_LAMP_HEIGHT * Math.max(...lights.map(heightOf))),
    random,
  );
  const turn = (point: Vec3, turns: number): Vec3 => shape.orientPoint(point, { turns, mirrored: false });
  const listExits = ({ module, placement }: PlacedSurface): number[] =>
    shape.sides.flatMap((face) =>
      module.sockets[shape.faces[face] as Face] === road
        ? shape.sides.indexOf(shape.orientFace(face, placement))
        : [],
    );

  /** The road runs through the side `exit`, and the prop stands to the right of one who leaves that way. */
  const put = (
    module: Module | undefined,
    { origin, placement }: PlacedSurface,
    exit: number,
    along: number,
  ): void => {
    if (!module) return;
    const bounds = boundsOf(module.mesh) as Bounds;
    const foot = findFoot(module.mesh, bounds);
    const toLevel = (ahead: number, right: number): Vec3 => {
      const [x, , z] = turn([ahead, 0, right], exit);
      return [origin[0] + x, 0, origin[2] + z];
    };
    const heightAt = (ahead: number, right: number): number => {
      const [x, , z] = toLevel(ahead, right);
      return map.heightAt(x, z);
    };
    const verge = heightAt(along * width, (0.5 - LEVEL_TOLERANCE) * width);
    const hasRoom = (front: number): boolean =>
      [0, 0.5, 1].every((back) =>
        [bounds.min[0], 0, bounds.max[0]].every((x) => {
          const height = heightAt(along * width - x, front + back * (foot.max[2] - bounds.min[2]));
          const isRoad =
            map.found !== undefined && map.found.placement !== placement && listExits(map.found).length > 0;
          return Math.abs(height - verge) <= LEVEL_TOLERANCE * width && !isRoad;
        }),
      );
    const setback = SETBACKS.find((share) => hasRoom(share * width));
    if (
      setback === undefined ||
      verge - origin[1] > Math.max(0, heightAt(0, 0) - origin[1]) + kit.agent.climb
    )
      return;
    const [x, , z] = toLevel(along * width, setback * width + foot.max[2]);
    placed.add(module, placement.cell, [x, verge, z], 180 + (exit * 360) / sideCount);
  };

  for (const surface of map.surfaces) {
    const exits = listExits(surface);
    const { cell } = surface.placement;
    const isStraight = exits.length === 2 && Math.abs(exits[0] - exits[1]) === sideCount / 2;
    if (!isStraight || surface.module.otherCells || !job.mayChange(cell)) continue;
    for (const exit of exits) {
      const [x, , z] = turn([width, 0, 0], exit);
      map.heightAt(surface.origin[0] + x, surface.origin[2] + z);
      const isJunction = map.found !== undefined && listExits(map.found).length > 2;
      if (isJunction && random.next() < CHANCES.signal * density)
        put(pickProp(signals, random), surface, exit, ALONG.signal);
      const isLit =
        (cell[0] + cell[2] + Number(exit < sideCount / 2)) % (terrain.style === "town" ? 2 : 4) === 0;
      if (isLit && random.next() < 2 * density) put(lamp, surface, exit, 0);
      const chance = (terrain.style === "town" ? CHANCES.town : CHANCES.country) * density;
      for (let left = chance; left > 0; left--)
        if (random.next() < left)
          put(pickProp(others, random), surface, exit, random.pick(ALONG.others) ?? 0);
    }
  }
  return placed.added;
}
