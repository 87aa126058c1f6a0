import type { Module } from "../../kit/kit.ts";
import { pickProp } from "../outdoors/placed-props.ts";
import type { RoomWall } from "./area.ts";
import type { RoomSite } from "./room-site.ts";
import { sizeOf } from "./stand-props.ts";

/** At a density of 1, the share of the walls without a light that get something else. */
const DECORATED_WALLS = 0.6;
/** In storeys: the middle of a small prop, and the top of one that is at least that tall. */
const HEIGHT = { middle: 0.58, top: 0.92, tall: 0.4 };
/** In cells: a small prop hangs only where the wall is this even. */
const MAX_UNEVENNESS = 0.03;
/** In storeys: the heights that are tried, from the usual one. */
const SHIFTS = [0, -0.06, 0.06, -0.12];

/** Hangs a light on every other wall, and the decorations on some of the rest. */
export function hangProps(site: RoomSite, lights: readonly Module[], decorations: readonly Module[]): void {
  const { random, density } = site.job;
  const light = pickProp(lights, random);
  for (const wall of site.walls.filter(({ kind }) => kind === "wall")) {
    const isLit = light && (wall.cell[0] + wall.cell[2] + (wall.face & 1)) % 2 === 0;
    const prop = isLit ? light : pickProp(decorations, random);
    if (prop && random.next() < (isLit ? 1 : DECORATED_WALLS) * density) hang(site, wall, prop);
  }
}

function hang(site: RoomSite, wall: RoomWall, prop: Module): void {
  const { storey, side, job } = site;
  const { agent } = job.level.kit;
  const [width, height, depth] = sizeOf(prop);
  const isTall = height >= HEIGHT.tall * storey;
  const usual = isTall
    ? HEIGHT.top * storey - height
    : Math.min(HEIGHT.middle * storey, 1.3 * agent.height) - height / 2;
  for (const shift of isTall ? [0] : SHIFTS) {
    const bottom = usual + shift * storey;
    const relief = site.reliefBehind(wall, 0, width, bottom, height);
    // A tall one hangs from its top, so nothing lower may stand out further than the wall does there.
    const held = isTall
      ? Math.max(...site.reliefBehind(wall, 0, width, bottom + 0.9 * height, 0.1 * height))
      : Math.min(...relief);
    if (bottom < 0 || Math.max(...relief) - held > MAX_UNEVENNESS * side) continue;
    const isInTheWay = bottom < agent.height && depth > agent.radius;
    if (site.tryLift(prop, site.spotAgainst(wall, prop, 0, bottom), isInTheWay)) return;
  }
}
