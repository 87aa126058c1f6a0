import { usualLaneDistance } from "../../scene/requirements/kinds.ts";
import { findGameMode } from "../../scene/requirements/presets.ts";
import {
  handleRequirement,
  type RequirementHandlers,
  settingsOfType,
} from "../../scene/requirements/resolve.ts";
import { SIDES } from "../../topology/space.ts";
import { counted, metres, percent } from "../../util/wording.ts";
import type { LayoutContext } from "../context.ts";

/** Why no level can meet the requirements, as far as arithmetic shows. With `canGrow`, the level's size is no limit. */
export function refuseRequirements(context: LayoutContext, canGrow: boolean): string | undefined {
  const { scene, space } = context;
  const cells = canGrow ? Infinity : space.countFloorable();
  const mode = findGameMode(scene.settings.requirements);
  if (space.floorStoreys.length === 0)
    return "this kit has no level floor that the agent can walk on. Check its scale and its agent";
  if (mode?.type === "dungeon" && mode.rooms > cells)
    return `"dungeon" wants ${counted(mode.rooms, "room")}, and the level has ${counted(cells, "cell")}`;
  for (const requirement of scene.requirements) {
    const reason = handleRequirement(REFUSALS, requirement, { ...context, cells });
    if (reason) return `${JSON.stringify(requirement.name)} ${reason}`;
  }
  return undefined;
}

/** A level has four corners. */
const MAX_OPPOSITE = 4;
const possible = (): false => false;

function refuseRoutes(count: number): string | false {
  return count > SIDES.length && `wants ${count} routes into one cell, and a cell has ${SIDES.length} sides`;
}

/** Each gives the words that follow the requirement's name. `cells` are those that can be floor. */
const REFUSALS: RequirementHandlers<LayoutContext & { cells: number }, string | false | undefined> = {
  spawns: ({ count, ends }) =>
    count > MAX_OPPOSITE &&
    ends <= 0.5 &&
    `wants ${count} spawns at opposite ends of each other, and a level has ${MAX_OPPOSITE} corners. Raise "ends"`,
  objectives({ count, apart }, { space, cells }) {
    const [x, z] = [space.width - 1, space.depth - 1];
    const diagonal = Math.sqrt(x * x + z * z) / Math.min(space.width, space.depth);
    if (count > cells)
      return `wants ${counted(count, "objective")}, and the level has ${counted(cells, "cell")}`;
    return (
      count > 1 &&
      apart > diagonal &&
      `wants them ${percent(apart)} of a side apart, and the level's diagonal is ${percent(diagonal)}`
    );
  },
  routes({ to, min, max }, { scene }) {
    const site = settingsOfType(scene.requirements, "sites").find(
      (own) => own.to === to && (own.routes < min || own.routes > max),
    );
    return (
      refuseRoutes(min) ||
      (site && `allows ${min} to ${max} routes, and "sites" wants ${site.routes}. Change one of them`)
    );
  },
  sites({ to, each = {}, ...usual }, { goals, cells }) {
    const sites = [usual, ...Object.values(each).map((own) => ({ ...usual, ...own }))];
    const count = goals.markers.get(to)?.count ?? 1;
    const [area, routes] = [
      Math.max(...sites.map((site) => site.area)),
      Math.max(...sites.map((site) => site.routes)),
    ];
    const narrow = sites.find((site) => site.routes > site.entrances);
    if (Math.max(area, usual.area * count) > cells)
      return `wants ${counted(area, "cell")} round each objective, and the level has ${counted(cells, "cell")} that can be floor`;
    return (
      refuseRoutes(routes) ||
      (narrow &&
        `wants ${narrow.routes} routes through ${counted(narrow.entrances, "entrance")}, and each route needs its own`)
    );
  },
  storeys({ min }, { space }) {
    if (min > 1 && space.facts.flights.length === 0)
      return "needs stairs, and this kit has none that the agent can climb";
    if (min > space.storeys)
      return `wants ${min} storeys, and the level has ${space.storeys}. Make the level higher`;
    return (
      min > space.floorStoreys.length + 1 &&
      `wants ${min} storeys, and this kit has floors for ${space.floorStoreys.length}`
    );
  },
  relief({ min }, { scene, space }) {
    // In other levels, the solver may add slopes that are no stairs.
    if (min === 0 || findGameMode(scene.settings.requirements)?.type !== "bomb") return false;
    if (space.facts.flights.length === 0)
      return 'needs stairs, and this kit has none that the agent can climb. For a flat map, add { "type": "relief", "enabled": false }';
    const highest = (space.storeys - 1) * space.facts.compiled.kit.cellSize[1];
    return (
      min > highest &&
      `wants floors ${metres(min)} apart in height, and the level has ${counted(space.storeys, "storey")}. Make the level higher`
    );
  },
  walk({ min }, { space, cells }) {
    const longest = cells * Math.hypot(...space.facts.compiled.kit.cellSize);
    return (
      min > longest && `wants ${metres(min)}, and a walk through every cell of the level would be shorter`
    );
  },
  lanes(settings, { space, cells }) {
    const { count, apart = usualLaneDistance(space.facts.compiled.kit.cellSize) } = settings;
    const across = Math.max(space.width, space.depth) * space.facts.compiled.kit.cellSize[0];
    const needed = (count - 1) * apart;
    return (
      cells < Infinity &&
      space.storeys === 1 &&
      needed > 2 * across &&
      `wants lanes over ${metres(needed)}, and the level is ${metres(across)} across`
    );
  },
  "choke-length": ({ min }, { space, cells }) =>
    min > cells * space.facts.compiled.kit.cellSize[0] &&
    `wants ${metres(min)}, and all the level's cells in a row would be shorter`,
  chokes: possible,
  timing: possible,
  sight: possible,
  reachable: possible,
  width: possible,
  order: possible,
  enclosed: possible,
  "equal-walks": possible,
  "no-dead-ends": possible,
  hidden: possible,
  locks: possible,
  approaches: possible,
};
