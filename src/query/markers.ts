import { Vector3 } from "three";
import type { Module } from "../kit/kit.ts";
import { findDoorNodes } from "../level/children.ts";
import { locateMarkers } from "../level/marker-positions.ts";
import { namesMarker } from "../level/markers.ts";
import type { Shown } from "../level/parts/placed-part.ts";
import type { Level } from "../level/placements.ts";
import { listShown } from "../level/shown.ts";
import { findNodes, isSingleThing, markerOfModule, markerOfNode, namesModel } from "./inner-markers.ts";
import type { PlacedMarker } from "./placed-marker.ts";

/**
 * The markers, modules and nodes inside modules that have `tag`, or any tag if none is named. Nodes, props and parts
 * are also found by their names, where "*" stands for any text. "spawn:red" picks markers by their name or team.
 * A marker or a node that has the tag of its own module is listed once.
 */
export function markersOf(level: Level, tag?: string): PlacedMarker[] {
  const matches = new Map<Module, ModuleMatch>();
  const markers: PlacedMarker[] = [];
  for (const shown of listShown(level)) {
    const { module, placement } = shown;
    const match = matches.get(module) ?? matchModule(module, tag);
    matches.set(module, match);
    const own = match.isTagged || placement.markers ? findOwnMarkers(level, shown, tag) : [];
    if (own.length > 0) markers.push(...own);
    else if (match.isNamed) markers.push(markerOfModule(level, shown, [module.name, ...module.tags]));
    for (const node of match.nodes) markers.push(markerOfNode(level, shown, node));
  }
  return markers;
}

/** What a tag finds in every placement of a module. */
interface ModuleMatch {
  readonly isTagged: boolean;
  readonly isNamed: boolean;
  readonly nodes: readonly number[];
}

function matchModule(module: Module, tag?: string): ModuleMatch {
  return {
    isTagged: tag === undefined ? module.tags.length > 0 : module.tags.includes(tag),
    isNamed: tag !== undefined && isMarkedByName(module, tag),
    nodes: findMarkerNodes(module, tag),
  };
}

/** Leaves are left to `LevelDoors`, so that "door" gives the markers of locks. */
function isMarkedByName(module: Module, word: string): boolean {
  return isSingleThing(module) && namesModel(word, module.name) && findDoorNodes(module).length === 0;
}

function findMarkerNodes(module: Module, tag?: string): number[] {
  if (tag !== undefined && (module.tags.includes(tag) || isMarkedByName(module, tag))) return [];
  const nodes = findNodes(module, tag);
  const doors = nodes.length > 0 && tag === "door" ? findDoorNodes(module) : [];
  return nodes.filter((node) => !doors.includes(node));
}

/** The markers that are saved on a placement, and its module, as far as they have the tag. */
export function findOwnMarkers(level: Level, shown: Shown, tag?: string): PlacedMarker[] {
  const isWanted = ({ tags, name, team }: Pick<PlacedMarker, "tags" | "name" | "team">): boolean =>
    tags.some((own) => tag === undefined || namesMarker(tag, { tag: own, name, team }));
  const { module, placement } = shown;
  const mayHaveAny =
    isWanted({ tags: module.tags }) ||
    placement.markers?.some((marker) => isWanted({ ...marker, tags: [marker.tag, ...module.tags] }));
  return mayHaveAny ? listOwnMarkers(level, shown).filter(isWanted) : [];
}

function listOwnMarkers(level: Level, shown: Shown): PlacedMarker[] {
  const { module, placement } = shown;
  const ofModule = markerOfModule(level, shown, module.tags);
  const { data: _, ...pose } = ofModule;
  const located = locateMarkers(level, placement);
  const onModule = located.find(({ marker }) => module.tags.includes(marker.tag));
  const own = located.map((each): PlacedMarker => {
    const { tag, cell, ...labels } = each.marker;
    const position = new Vector3(...each.position);
    const alone = { ...pose, tags: [tag], position, quaternion: pose.quaternion.clone(), ...labels };
    if (each !== onModule) return alone;
    return { ...alone, ...ofModule, ...(`${cell}` !== `${placement.cell}` && { position }) };
  });
  return onModule ? own : [ofModule, ...own];
}
