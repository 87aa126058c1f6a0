// "levelwave/tools": what editors, build scripts and reports need. Our own editor and command line are built on it.

export type { FailAt, JsonPath } from "../errors/json-path.ts";
export { LIMITS } from "../errors/limits.ts";
export {
  type Edited,
  fitPlacements,
  followGraph,
  paint,
  placeMarker,
} from "../generate/editing/edit-level.ts";
export { repair } from "../generate/editing/repair.ts";
export { type ExampleLevel, learnTable, type TableOptions } from "../generate/learn-table.ts";
export { renderPicture } from "../io/examples/render-picture.ts";
export { type BakedFile, bake } from "../io/export/bake.ts";
export { GLB_LAYOUTS } from "../io/export/export-glb.ts";
export { packKit } from "../io/export/pack.ts";
export { encodePng } from "../io/images/encode-png.ts";
export type { RgbaImage } from "../io/images/image.ts";
export { buildKit, openKit } from "../io/kit/build.ts";
export { type ByteStore, type CachedFiles, KitCache } from "../io/kit/cache/kit-cache.ts";
export { BAKED_FILE } from "../io/kit/cache/kit-inputs.ts";
export { settleKit, withOverride, writeKit } from "../io/kit/write.ts";
export { type ModelSet, type ReadModelsOptions, readModels } from "../io/meshes/read-models.ts";
export { openInput } from "../io/scene/open.ts";
export { moveScene, writeSceneInPieces } from "../io/scene/scene-file.ts";
export { keepComments } from "../io/text/keep-comments.ts";
export { compileKit } from "../kit/compile.ts";
export { type Diagnosis, diagnoseKit, facesBySocket } from "../kit/diagnosis/diagnose.ts";
export type { MissingPiece } from "../kit/diagnosis/gaps.ts";
export type { NearMiss } from "../kit/diagnosis/near-misses.ts";
export { UNPLACEABLE_CAUSES, type Unplaceable } from "../kit/diagnosis/unplaceable.ts";
export { type KitDocument, kitOptionsSchema, kitSchema, type ModuleEntry } from "../kit/document.ts";
export type { ExampleOptions } from "../kit/learning/options.ts";
export type { Model, ModelContent } from "../kit/mesh.ts";
export type { FaceReference, SocketReference } from "../kit/sockets/reference.ts";
export { describeInventory, type InventoryText } from "../kit/sorting/describe-inventory.ts";
export type { KitSource, ReferencedMesh } from "../kit/source.ts";
export { type KitSummary, type ModuleSummary, summariseKit } from "../kit/summary.ts";
export type { MarkerChange } from "../layout/editing/change-marker.ts";
export { listStrokeCells, PAINT_TOOLS, type PaintTool, type Stroke } from "../layout/editing/stroke.ts";
export { themesOf } from "../layout/plan/themes.ts";
export { isBox } from "../level/cells.ts";
export { authoredGraph, graphToVerify } from "../level/graph-stamp.ts";
export type { Landmarks, LandmarkTag } from "../level/landmarks.ts";
export { coveredCells } from "../level/placements.ts";
export { isBent, placedMesh } from "../level/poses.ts";
export { LINK_KINDS } from "../level/room-graph.ts";
export { writeRunsCsv } from "../reporting/batch/runs-csv.ts";
export { measureRun, type SeedRun } from "../reporting/batch/seed-run.ts";
export { parseSeeds } from "../reporting/batch/seeds.ts";
export { describeSizes } from "../reporting/batch/sizes.ts";
export {
  type BatchSummary,
  type HeatMap,
  type MeasureSummary,
  type Spread,
  summariseBatch,
} from "../reporting/batch/summary.ts";
export { EXPORT_FORMATS, type ExportFormat, type ExportOptions } from "../reporting/export-formats.ts";
export { type SceneCheck, writeJunit } from "../reporting/junit.ts";
export { type BatchReport, writeBatchReport } from "../reporting/pages/batch-report.ts";
export { renderOverview } from "../reporting/top-down/render-overview.ts";
export { renderTopDown, type TopDownOptions } from "../reporting/top-down/render-top-down.ts";
export { locateRegions } from "../scene/create-context.ts";
export { categoriesOf } from "../scene/regions/categories.ts";
export { DEFAULT_RINGS } from "../scene/regions/settings.ts";
export { REQUIREMENT_KINDS, type RequirementKind } from "../scene/requirements/kinds.ts";
export { GAME_MODE_KINDS, type GameMode, PRESET_NAMES } from "../scene/requirements/presets.ts";
export { type Requirement, resolveRequirements } from "../scene/requirements/resolve.ts";
export { resolveGameMode } from "../scene/resolve-game-mode.ts";
export { hasOwnGraph } from "../scene/rooms/own-graph.ts";
export { sceneSchema } from "../scene/schema.ts";
export { DEFAULT_SEED, parseSeed, seedAfter } from "../scene/seed.ts";
export { sizeFault, withSize } from "../scene/size.ts";
export {
  canPickSize,
  isSizePicked,
  withRequirements,
  withSizeLeftOpen,
} from "../scene/with-level.ts";
export { formatCell } from "../topology/space.ts";
export { counted, sentence } from "../util/wording.ts";
export { formatMeasure } from "../verify/map-measures/map-measure.ts";
export { countProblems } from "../verify/report.ts";
export type { JobOptions, WorkerClientOptions, WorkerFailure } from "../worker/client.ts";
export { WorkerClient } from "../worker/client.ts";
export type { JobContext, JobTable, RemoteJobs } from "../worker/protocol.ts";
export { serveJobs } from "../worker/serve.ts";
