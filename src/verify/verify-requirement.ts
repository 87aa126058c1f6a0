import {
  handleRequirement,
  type Requirement,
  type RequirementHandlers,
  settingsOfType,
} from "../scene/requirements/resolve.ts";
import type { Finding } from "./finding.ts";
import type { LevelQuery } from "./level-query.ts";
import type { Verdict } from "./report.ts";
import { verifyApproaches } from "./requirements/approaches.ts";
import { verifyChokeLength } from "./requirements/choke-length.ts";
import { verifyChokes } from "./requirements/chokes.ts";
import { verifyEnclosed } from "./requirements/enclosed.ts";
import { verifyEqualWalks } from "./requirements/equal-walks.ts";
import { verifyHidden } from "./requirements/hidden.ts";
import { verifyLanes } from "./requirements/lanes.ts";
import { verifyLocks } from "./requirements/locks.ts";
import { verifyNoDeadEnds } from "./requirements/no-dead-ends.ts";
import { verifyObjectives } from "./requirements/objectives.ts";
import { verifyOrder } from "./requirements/order.ts";
import { verifyReachable } from "./requirements/reachable.ts";
import { verifyRelief } from "./requirements/relief.ts";
import { verifyRoutes } from "./requirements/routes.ts";
import { verifySight } from "./requirements/sight.ts";
import { verifySites } from "./requirements/sites.ts";
import { verifySpawns } from "./requirements/spawns.ts";
import { verifyStoreys } from "./requirements/storeys.ts";
import { verifyTiming } from "./requirements/timing.ts";
import { verifyWalk } from "./requirements/walk.ts";
import { verifyWidth } from "./requirements/width.ts";

/** `all` are the scene's requirements, since keys and doors are judged together. */
export async function verifyRequirement(
  requirement: Requirement,
  query: LevelQuery,
  all: readonly Requirement[],
): Promise<Verdict> {
  const verifiers: RequirementHandlers<LevelQuery, Finding | Promise<Finding>> = {
    spawns: verifySpawns,
    objectives: verifyObjectives,
    routes: verifyRoutes,
    chokes: verifyChokes,
    sites: verifySites,
    timing: verifyTiming,
    sight: verifySight,
    reachable: verifyReachable,
    width: verifyWidth,
    order: (settings) => verifyOrder(settings, query, settingsOfType(all, "order")),
    storeys: verifyStoreys,
    enclosed: verifyEnclosed,
    walk: verifyWalk,
    "equal-walks": verifyEqualWalks,
    "no-dead-ends": verifyNoDeadEnds,
    lanes: verifyLanes,
    "choke-length": verifyChokeLength,
    hidden: verifyHidden,
    locks: verifyLocks,
    approaches: verifyApproaches,
    relief: verifyRelief,
  };
  const finding = await handleRequirement(verifiers, requirement, query);
  return { name: requirement.name, type: requirement.kind.type, ...finding };
}
