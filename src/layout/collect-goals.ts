import { withErrorContextSync } from "../errors/context.ts";
import { InputError } from "../errors/input-error.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import type { RequirementHandlers } from "../scene/requirements/resolve.ts";
import { handleRequirement } from "../scene/requirements/resolve.ts";
import { expectTag } from "../scene/selector.ts";
import { SIDES } from "../topology/space.ts";
import { LayoutGoals } from "./goals.ts";

/** What each type of requirement asks of the layout. */
const ADD_GOALS: RequirementHandlers<LayoutGoals, void> = {
  spawns({ tag, count, ends }, goals) {
    goals.addLandmark(tag, { count, ends });
  },
  objectives({ tag, count, apart }, goals) {
    goals.addLandmark(tag, { count, apart });
  },
  routes({ from, to, min, max }, goals) {
    goals.addRoute(from, to, min);
    // No cell has more routes than sides, so only a maximum below that needs walls.
    if (max < SIDES.length) goals.enclose(to, { minEntrances: min, maxEntrances: max });
  },
  chokes({ from, to, through }, goals) {
    goals.addRoute(from, to);
    goals.enclose(to, { gate: through });
  },
  sites({ from, to, through, area, entrances, routes }, goals) {
    goals.addRoute(from, to, routes);
    goals.enclose(to, { gate: through, minArea: area, minEntrances: entrances, maxEntrances: entrances });
  },
  timing(settings, goals) {
    goals.addRoute(settings.from, settings.to);
    goals.timing = settings;
  },
  sight({ from, to }, goals) {
    goals.addRoute(from, to);
    goals.hidden = { from, to };
  },
  reachable({ from }, goals) {
    goals.addLandmark(from);
    goals.connected = true;
  },
  // A choke's width depends on the kit alone, and the planner always leaves both its ends open.
  width() {},
  order({ from, key, door, to }, goals) {
    goals.addRoute(from, key);
    goals.addRoute(from, to);
    goals.enclose(to, { gate: door, maxEntrances: 1 });
  },
  storeys({ from, min }, goals) {
    goals.addLandmark(from);
    goals.storeys = Math.max(goals.storeys, min);
  },
  enclosed({ from }, goals) {
    goals.addLandmark(from);
    goals.margin = true;
  },
  walk() {},
  "equal-walks"() {},
  "no-dead-ends"() {},
  lanes() {},
  "choke-length"() {},
  hidden() {},
  locks() {},
};

/** Gathers the goals of all the scene's requirements. Throws an `InputError` for a tag that the kit lacks. */
export function collectGoals({ compiled, settings, requirements }: CompiledScene): LayoutGoals {
  const goals = new LayoutGoals();
  for (const requirement of requirements) {
    handleRequirement(ADD_GOALS, requirement, goals);
    withErrorContextSync(`requirement ${JSON.stringify(requirement.name)}`, () => {
      const { min, max } = requirement.settings;
      if (Number(min) > Number(max)) throw new InputError('"min" is more than "max".');
      for (const tag of goals.tags()) expectTag(tag, compiled.kit);
    });
  }
  withErrorContextSync("layout.dress", () => {
    for (const tag of Object.values(settings.layout?.dress ?? {}).flat()) expectTag(tag, compiled.kit);
  });
  return goals;
}

/** Where no requirement says how many of a landmark there are, takes the minimum of a "count" constraint. */
export function withDeclaredCounts(goals: LayoutGoals, { settings }: CompiledScene): LayoutGoals {
  for (const [tag, landmark] of goals.landmarks) {
    for (const spec of settings.constraints ?? []) {
      if (spec.type === "count" && spec.tag === tag && !spec.in && !spec.per && spec.min)
        landmark.count ??= spec.min;
    }
  }
  return goals;
}
