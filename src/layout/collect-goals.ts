import { withErrorContextSync } from "../errors/context.ts";
import { InputError } from "../errors/input-error.ts";
import { didYouMean } from "../errors/suggestion.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { handleRequirement, type RequirementHandlers } from "../scene/requirements/resolve.ts";
import { ownMarkerTags } from "../scene/rooms/marker-tags.ts";
import { expectTag } from "../scene/selector.ts";
import { SIDES } from "../topology/space.ts";
import { LayoutGoals } from "./goals.ts";

/** What each type of requirement asks of the layout. */
const ADD_GOALS: RequirementHandlers<LayoutGoals, void> = {
  spawns({ tag, count, ends }, goals) {
    goals.addMarker(tag, { count, ends });
  },
  objectives({ tag, count, apart }, goals) {
    goals.addMarker(tag, { count, apart });
  },
  routes({ from, to, min, max }, goals) {
    goals.addRoute(from, to, min);
    // No cell has more routes than sides, so only a maximum below that needs walls.
    if (max >= SIDES.length) return;
    goals.enclose(to, { minEntrances: min });
    goals.addMarker(from, { maxRoutes: max });
  },
  chokes({ from, to, through }, goals) {
    goals.addRoute(from, to);
    goals.enclose(to, { gate: through });
  },
  sites({ from, to, through, area, entrances, routes, each }, goals) {
    const most = Math.max(routes, ...Object.values(each ?? {}).map((own) => own.routes ?? 0));
    goals.addRoute(from, to, most);
    goals.enclose(to, { gate: through, minArea: area, minEntrances: entrances, maxEntrances: entrances });
    goals.addMarker(to, { each });
    goals.addMarker(from, { maxRoutes: most });
  },
  timing({ from, to }, goals) {
    goals.addRoute(from, to);
  },
  sight({ from, to }, goals) {
    goals.addRoute(from, to);
    goals.addMarker(from, { isHidden: true });
  },
  reachable({ from }, goals) {
    goals.addMarker(from);
    goals.connected = true;
  },
  // A choke's width depends on the kit alone, and a floor plan always leaves both its ends open.
  width() {},
  order({ from, key, door, to }, goals) {
    goals.addRoute(from, key);
    goals.addRoute(from, to);
    goals.enclose(to, { gate: door, maxEntrances: 1 });
  },
  storeys({ from, min }, goals) {
    goals.addMarker(from);
    goals.storeys = Math.max(goals.storeys, min);
  },
  enclosed({ from }, goals) {
    goals.addMarker(from);
    goals.margin = true;
  },
  walk({ from, to }, goals) {
    goals.addRoute(from, to);
  },
  "equal-walks"({ from, to }, goals) {
    goals.addRoute(from, to);
  },
  "no-dead-ends"({ from }, goals) {
    goals.addMarker(from);
    goals.loops = true;
  },
  lanes({ from, to, count }, goals) {
    goals.addRoute(from, to, count);
    if (from === to) goals.addMarker(from).count ??= 2;
  },
  "choke-length"({ min }, goals) {
    goals.minChokeLength = Math.max(goals.minChokeLength, min);
  },
  hidden({ tag }, goals) {
    goals.addMarker(tag, { isHidden: true }).count ??= 2;
  },
  locks({ from, to }, goals) {
    goals.addRoute(from, to);
  },
  approaches({ from, to, min }, goals) {
    goals.addRoute(from, to, Math.min(min, 2));
  },
  relief({ from }, goals) {
    goals.addMarker(from);
  },
};

/** Gathers the goals of all the scene's requirements. Throws an `InputError` for a tag that looks misspelt. */
export function collectGoals({ compiled: { kit }, settings, requirements }: CompiledScene): LayoutGoals {
  const kitTags = new Set(kit.modules.flatMap(({ tags }) => tags));
  const known = new Set([...kitTags, ...ownMarkerTags(settings)]);
  const goals = new LayoutGoals(kitTags);
  for (const requirement of requirements) {
    handleRequirement(ADD_GOALS, requirement, goals);
    withErrorContextSync(`requirement ${JSON.stringify(requirement.name)}`, () => {
      const { min, max } = requirement.settings;
      if (Number(min) > Number(max)) throw new InputError('"min" is more than "max".');
      // Any other word becomes a marker, which needs no module.
      for (const tag of goals.tags()) if (!known.has(tag) && didYouMean(tag, kitTags)) expectTag(tag, kit);
    });
  }
  withErrorContextSync("layout.dress", () => {
    for (const tag of Object.values(settings.layout?.dress ?? {}).flat()) expectTag(tag, kit);
  });
  return goals;
}

/** Where no requirement says how many of a marker there are, takes the minimum of a "count" constraint. */
export function withDeclaredCounts(goals: LayoutGoals, { settings }: CompiledScene): LayoutGoals {
  for (const [tag, marker] of goals.markers) {
    for (const spec of settings.constraints ?? []) {
      if (spec.type === "count" && spec.tag === tag && !spec.in && !spec.per && spec.min)
        marker.count ??= spec.min;
    }
  }
  return goals;
}
