import type { WorldSection } from "./generate/endless/world.ts";
import type { TopDownOptions } from "./reporting/top-down/render-top-down.ts";
import { renderTopDown } from "./reporting/top-down/render-top-down.ts";
import type { ConstraintContext } from "./scene/context.ts";
import { locateRegions } from "./scene/create-context.ts";
import type { Propagator } from "./solver/constraint.ts";
import { createGraph } from "./topology/graph.ts";

// Released names that have been replaced. They keep working.

/** @deprecated Use `createGraph` from "levelwave/solver". */
export const graphOf: typeof createGraph = createGraph;

/** @deprecated Use `locateRegions` from "levelwave/tools". */
export const regionsOf: typeof locateRegions = locateRegions;

/** @deprecated Use `renderTopDown` from "levelwave/tools". */
export const renderPlan: typeof renderTopDown = renderTopDown;

/** @deprecated Use `TopDownOptions` from "levelwave/tools". */
export type PlanOptions = TopDownOptions;

/** @deprecated Use `Propagator` from "levelwave/solver". */
export type Watcher = Propagator;

/** @deprecated Use `ConstraintContext`. */
export type Stage = ConstraintContext;

/** @deprecated Use `WorldSection`. */
export type Patch = WorldSection;
