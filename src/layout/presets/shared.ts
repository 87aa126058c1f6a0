import type { RoomSpec } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import type { LayoutContext } from "../context.ts";

export const TEAMS = ["red", "blue", "green", "yellow"] as const;

/** By default, a room's side is the level's shorter side divided by this, up to `MAX_ROOM_SIDE` cells. */
const ROOM_SIDES_PER_LEVEL = 8;
const MAX_ROOM_SIDE = 4;

/** A room's usual side in a map that fills its level: 3 on a level of 24. */
export function usualSide({ scene, space }: LayoutContext): number {
  const fitting = Math.round(Math.min(space.width, space.depth) / ROOM_SIDES_PER_LEVEL);
  return scene.settings.layout?.roomSize ?? Math.max(1, Math.min(MAX_ROOM_SIDE, fitting));
}

export function sidesBetween(min: number, max: number): RoomSpec["size"] {
  return { min: [min, min], max: [Math.max(min, max), Math.max(min, max)] };
}

/** The theme that the scene's `layout.dress` gives the zone of this name and number. */
export function dressOf({ scene }: LayoutContext, zone: string, index = 0): Pick<RoomSpec, "theme"> {
  const themes = [scene.settings.layout?.dress?.[zone] ?? []].flat();
  return themes.length > 0 ? { theme: themes[index % themes.length] } : {};
}

/** The storey above the ground, if stairs lead there. */
export function upstairs({ space }: LayoutContext, flights = 1): number | undefined {
  const { rise } = space.facts;
  return space.floorStoreys.find((storey) => rise > 0 && storey === space.floorStoreys[0] + flights * rise);
}

export function within(random: Random, min: number, max: number): number {
  return min + random.next() * (max - min);
}
