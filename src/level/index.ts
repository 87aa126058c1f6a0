export * from "./batch/index.ts";
export { type Checked, type CheckOptions, check } from "./check.ts";
export type { Area } from "./constraints/area.ts";
export type { ConstraintSpec } from "./constraints/catalogue.ts";
export type { Stage } from "./constraints/kind.ts";
export type { WorldSettings } from "./endless/field-rules.ts";
export {
  type Chunk,
  type ChunkChanges,
  EndlessWorld,
  type FollowOptions,
  type Patch,
} from "./endless/world.ts";
export type { Failure } from "./explain.ts";
export { generate, regenerate } from "./generate.ts";
export type { Pass } from "./passes/settings.ts";
export { categoriesOf } from "./regions/categories.ts";
export { learnTable, type TableOptions } from "./regions/learn-table.ts";
export { DEFAULT_RINGS, type Region, type WeightTable } from "./regions/settings.ts";
export type { GroupRelation } from "./relations/groups.ts";
export type { RelationRules } from "./relations/rules.ts";
export type { Path, Report, Verdict } from "./report.ts";
export type { Generated, GenerateOptions, Progress } from "./run.ts";
export type { Border, Scene, ScenePlacement, SceneSettings } from "./scene.ts";
export { regionsOf, sizeFault } from "./stage.ts";
export type { CustomConstraint } from "./task.ts";
