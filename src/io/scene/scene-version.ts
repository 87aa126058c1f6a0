import { statesRoles } from "../../kit/document.ts";
import type { RequirementSpec } from "../../scene/requirements/resolve.ts";
import type { SceneDocument } from "../../scene/schema.ts";

const VERSION_1_PRESETS = ["competitive", "tournament"];
const VERSION_2_CONSTRAINTS = ["path", "landscape"];
const COMMON_KEYS = ["type", "name", "enabled"];
/** Version 1 is released, so this list never grows. */
const VERSION_1_PARAMETERS: Readonly<Record<string, readonly string[] | undefined>> = {
  spawns: ["tag", "count", "ends"],
  objectives: ["tag", "count", "apart"],
  routes: ["from", "to", "min", "max"],
  chokes: ["from", "to", "through"],
  sites: ["from", "to", "through", "area", "entrances", "routes"],
  timing: ["from", "to", "min", "max", "spread"],
  sight: ["from", "to", "eye"],
  reachable: ["from", "min"],
  width: ["tag", "max"],
  order: ["from", "key", "door", "to"],
  storeys: ["from", "min"],
  enclosed: ["from"],
};

/** The lowest version of the format that holds the scene, so that earlier releases open all that they can. */
export function lowestVersion(scene: Omit<SceneDocument, "kit">): 1 | 2 {
  const { pickedSize, roomGraph, floorPlan, furnishing, requirements, constraints, placements } = scene;
  const fitsVersion1 =
    typeof scene.seed !== "string" &&
    !(pickedSize || roomGraph || floorPlan || furnishing || statesRoles(scene.kitOptions ?? {})) &&
    (requirements ?? []).every(isInVersion1) &&
    !constraints?.some(({ type }) => VERSION_2_CONSTRAINTS.includes(type)) &&
    placements.every(
      ({ room, markers, offset, angle, look, painted, placed }) =>
        room === undefined && !(markers?.length || offset || angle || look || painted || placed),
    );
  return fitsVersion1 ? 1 : 2;
}

function isInVersion1(spec: RequirementSpec): boolean {
  if (typeof spec === "string") return VERSION_1_PRESETS.includes(spec);
  const parameters = VERSION_1_PARAMETERS[spec.type];
  return (
    parameters !== undefined &&
    Object.entries(spec).every(
      ([key, value]) => value === undefined || COMMON_KEYS.includes(key) || parameters.includes(key),
    )
  );
}
