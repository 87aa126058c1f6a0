// Names that a release exported from "levelwave", and that have moved or been renamed since. They stay for good.

export type {
  /** @deprecated Use `WorldSection`. */
  WorldSection as Patch,
} from "./generate/endless/world.ts";
export type {
  /** @deprecated Use `ConstraintContext`. */
  ConstraintContext as Stage,
} from "./scene/context.ts";
export {
  /** @deprecated Import it from "levelwave/solver". */
  CELL_ORDERS,
  /** @deprecated Import it from "levelwave/solver". */
  type Constraint,
  /** @deprecated Import it from "levelwave/solver". */
  type CountOptions,
  /** @deprecated Import it from "levelwave/solver". */
  countCells,
  /** @deprecated Use `createGraph` from "levelwave/solver". */
  createGraph as graphOf,
  /** @deprecated Import it from "levelwave/solver". */
  type Decision,
  /** @deprecated Import it from "levelwave/solver". */
  type Domains,
  /** @deprecated Import it from "levelwave/solver". */
  FACES,
  /** @deprecated Import it from "levelwave/solver". */
  Grid,
  /** @deprecated Import it from "levelwave/solver". */
  type GridOptions,
  /** @deprecated Import it from "levelwave/solver". */
  type Problem,
  /** @deprecated Use `Propagator` from "levelwave/solver". */
  type Propagator as Watcher,
  /** @deprecated Import it from "levelwave/solver". */
  Random,
  /** @deprecated Import it from "levelwave/solver". */
  RECOVERIES,
  /** @deprecated Import it from "levelwave/solver". */
  Rules,
  /** @deprecated Import it from "levelwave/solver". */
  restrictCells,
  /** @deprecated Import it from "levelwave/solver". */
  type Solution,
  /** @deprecated Import it from "levelwave/solver". */
  type SolveOptions,
  /** @deprecated Import it from "levelwave/solver". */
  Solver,
  /** @deprecated Import it from "levelwave/solver". */
  type SolveStatus,
  /** @deprecated Import it from "levelwave/solver". */
  solve,
  /** @deprecated Import it from "levelwave/solver". */
  type Topology,
  /** @deprecated Import it from "levelwave/solver". */
  VARIANT_CHOICES,
  /** @deprecated Import it from "levelwave/solver". */
  type VariantSet,
  /** @deprecated Import it from "levelwave/solver". */
  type VariantSets,
  /** @deprecated Import it from "levelwave/solver". */
  type VariantTest,
  /** @deprecated Import it from "levelwave/solver". */
  type WeightsAt,
} from "./solver/index.ts";
export {
  /** @deprecated Import it from "levelwave/tools". */
  type BatchReport,
  /** @deprecated Import it from "levelwave/tools". */
  type BatchSummary,
  /** @deprecated Import it from "levelwave/tools". */
  buildKit,
  /** @deprecated Import it from "levelwave/tools". */
  categoriesOf,
  /** @deprecated Import it from "levelwave/tools". */
  compileKit,
  /** @deprecated Import it from "levelwave/tools". */
  coveredCells,
  /** @deprecated Import it from "levelwave/tools". */
  DEFAULT_RINGS,
  /** @deprecated Import it from "levelwave/tools". */
  type Diagnosis,
  /** @deprecated Import it from "levelwave/tools". */
  diagnoseKit,
  /** @deprecated Import it from "levelwave/tools". */
  EXPORT_FORMATS,
  /** @deprecated Import it from "levelwave/tools". */
  type ExampleOptions,
  /** @deprecated Import it from "levelwave/tools". */
  type ExportFormat,
  /** @deprecated Import it from "levelwave/tools". */
  type ExportOptions,
  /** @deprecated Import it from "levelwave/tools". */
  encodePng,
  /** @deprecated Import it from "levelwave/tools". */
  type FaceReference,
  /** @deprecated Import it from "levelwave/tools". */
  facesBySocket,
  /** @deprecated Import it from "levelwave/tools". */
  formatCell,
  /** @deprecated Import it from "levelwave/tools". */
  type HeatMap,
  /** @deprecated Import it from "levelwave/tools". */
  isBent,
  /** @deprecated Import it from "levelwave/tools". */
  isBox,
  /** @deprecated Import it from "levelwave/tools". */
  type KitDocument,
  /** @deprecated Import it from "levelwave/tools". */
  type KitSource,
  /** @deprecated Import it from "levelwave/tools". */
  type KitSummary,
  /** @deprecated Import it from "levelwave/tools". */
  kitOptionsSchema,
  /** @deprecated Import it from "levelwave/tools". */
  kitSchema,
  /** @deprecated Import it from "levelwave/tools". */
  LIMITS,
  /** @deprecated Import it from "levelwave/tools". */
  learnTable,
  /** @deprecated Use `locateRegions` from "levelwave/tools". */
  locateRegions as regionsOf,
  /** @deprecated Import it from "levelwave/tools". */
  type Model,
  /** @deprecated Import it from "levelwave/tools". */
  type ModuleEntry,
  /** @deprecated Import it from "levelwave/tools". */
  measureRun,
  /** @deprecated Import it from "levelwave/tools". */
  moveScene,
  /** @deprecated Import it from "levelwave/tools". */
  openInput,
  /** @deprecated Import it from "levelwave/tools". */
  openKit,
  /** @deprecated Import it from "levelwave/tools". */
  packKit,
  /** @deprecated Import it from "levelwave/tools". */
  parseSeeds,
  /** @deprecated Import it from "levelwave/tools". */
  placedMesh,
  /** @deprecated Import it from "levelwave/tools". */
  REQUIREMENT_KINDS,
  /** @deprecated Import it from "levelwave/tools". */
  type Requirement,
  /** @deprecated Import it from "levelwave/tools". */
  type RequirementKind,
  /** @deprecated Import it from "levelwave/tools". */
  type RgbaImage,
  /** @deprecated Import it from "levelwave/tools". */
  readModels,
  /** @deprecated Import it from "levelwave/tools". */
  renderPicture,
  /** @deprecated Use `renderTopDown` from "levelwave/tools". */
  renderTopDown as renderPlan,
  /** @deprecated Import it from "levelwave/tools". */
  resolveRequirements,
  /** @deprecated Import it from "levelwave/tools". */
  type SceneCheck,
  /** @deprecated Import it from "levelwave/tools". */
  type SeedRun,
  /** @deprecated Import it from "levelwave/tools". */
  type SocketReference,
  /** @deprecated Import it from "levelwave/tools". */
  sceneSchema,
  /** @deprecated Import it from "levelwave/tools". */
  settleKit,
  /** @deprecated Import it from "levelwave/tools". */
  sizeFault,
  /** @deprecated Import it from "levelwave/tools". */
  summariseBatch,
  /** @deprecated Import it from "levelwave/tools". */
  summariseKit,
  /** @deprecated Import it from "levelwave/tools". */
  type TableOptions,
  /** @deprecated Use `TopDownOptions` from "levelwave/tools". */
  type TopDownOptions as PlanOptions,
  /** @deprecated Import it from "levelwave/tools". */
  type Unplaceable,
  /** @deprecated Import it from "levelwave/tools". */
  withOverride,
  /** @deprecated Import it from "levelwave/tools". */
  writeBatchReport,
  /** @deprecated Import it from "levelwave/tools". */
  writeJunit,
  /** @deprecated Import it from "levelwave/tools". */
  writeKit,
  /** @deprecated Import it from "levelwave/tools". */
  writeRunsCsv,
  /** @deprecated Import it from "levelwave/tools". */
  writeSceneInPieces,
} from "./tools/index.ts";
