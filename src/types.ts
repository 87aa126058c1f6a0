// The types in the signatures of "levelwave".

export type { SourceLocation } from "./errors/input-error.ts";
export type { WorldSettings } from "./generate/endless/compile-world.ts";
export type { Chunk, ChunkChanges, FollowOptions, WorldSection } from "./generate/endless/world.ts";
export type { Failure, Generated, GenerationStats, LevelFound, NoLevelFound } from "./generate/generated.ts";
export type { GenerateOptions, Progress } from "./generate/run.ts";
export type { GlbOptions } from "./io/export/export-glb.ts";
export type { FileSource } from "./io/files/file-source.ts";
export type { FileContent } from "./io/files/memory-files.ts";
export type { OpenScene } from "./io/scene/open.ts";
export type { Agent } from "./kit/agent.ts";
export type { Analysis } from "./kit/analysis.ts";
export type { BuildingPart, BuildingRole, BuildingSet } from "./kit/buildings/building-set.ts";
export type { CellShapeName } from "./kit/cell-shape.ts";
export type { CompiledKit } from "./kit/compile.ts";
export type { KitOptions } from "./kit/document.ts";
export type { CellFrame } from "./kit/fitting/frame.ts";
export type { KitLayout } from "./kit/fitting/layout.ts";
export type { UpAxis } from "./kit/fitting/up-axis.ts";
export type { Borders, Exclusion, Kit, Module, ModuleCell, Socket } from "./kit/kit.ts";
export type { LearnOptions } from "./kit/learning/learn.ts";
export type {
  Extras,
  Material,
  MaterialExtension,
  Mesh,
  MeshPart,
  ModuleLight,
  ModuleNode,
  Texture,
  TextureSampler,
  TextureTransform,
  VertexAttribute,
} from "./kit/mesh.ts";
export type { Orientation } from "./kit/orientation.ts";
export type {
  DoorwayPart,
  PartSet,
  RoofFamily,
  SlabFamily,
  WallFamily,
  WallPart,
} from "./kit/parts/part-set.ts";
export type { Prop, PropPlace } from "./kit/props/prop.ts";
export type { Matching, MatchingMethod } from "./kit/sockets/matching.ts";
export type { Outline } from "./kit/sockets/outline.ts";
export type { Inventory, KitKind, Role } from "./kit/sorting/roles.ts";
export type { Terrain, TerrainStyle, TileFacts, TileGround, TileRoute } from "./kit/tiles/terrain.ts";
export type { Variant } from "./kit/variants.ts";
export type { LevelCells } from "./level/cells.ts";
export type { Marker, Room } from "./level/markers.ts";
export type { Fault, Level, Look, Placement } from "./level/placements.ts";
export type { Pose } from "./level/poses.ts";
export type {
  FloorShape,
  LinkSpec,
  LinkType,
  MarkerSpec,
  PlanSymmetry,
  RoomGraph,
  RoomSpec,
  SavedMarker,
  Vec2,
  Waypoint,
} from "./level/room-graph.ts";
export type { DetourTiles } from "./navigation/detour.ts";
export type { Navmesh, NavmeshOptions, NavmeshPolygon } from "./navigation/navmesh.ts";
export type { Obstacle } from "./navigation/obstacles.ts";
export type { Polygon, PolygonLink } from "./navigation/polygon.ts";
export type { RunningThread, StartThread } from "./navigation/tiles-ahead.ts";
export type { LevelDoor, LevelDoorsOptions } from "./query/doors.ts";
export type { FindPathOptions, LevelMapOptions, MapPoint, ScatterOptions } from "./query/level-map.ts";
export type { MapPath } from "./query/path-finder.ts";
export type { PlacedMarker } from "./query/placed-marker.ts";
export type { MapRoom } from "./query/rooms.ts";
export type { Area } from "./scene/area.ts";
export type { CustomConstraint } from "./scene/compile-scene.ts";
export type { ConstraintSpec } from "./scene/constraints/catalogue.ts";
export type { ConstraintContext, RegionMap } from "./scene/context.ts";
export type { LayoutSettings, PlanStyle, Themes } from "./scene/layout-settings.ts";
export type { Pass } from "./scene/passes/settings.ts";
export type { Region, RegionSettings, WeightTable } from "./scene/regions/settings.ts";
export type { GroupRelation } from "./scene/relations/groups.ts";
export type { RelationRules } from "./scene/relations/rules.ts";
export type { RequirementSpec } from "./scene/requirements/resolve.ts";
export type { PlanDrawing } from "./scene/rooms/plan-drawing.ts";
export type { Border, BorderSocket, Scene, ScenePlacement, SceneSettings } from "./scene/scene.ts";
export type { SceneDocument } from "./scene/schema.ts";
export type { Selector } from "./scene/selector.ts";
export type { Seed } from "./solver/seed.ts";
export type { SolverSettings } from "./solver/settings.ts";
export type { Face, Vec3 } from "./topology/space.ts";
export type { CellReference, GraphSpec, SphereSpec, SurfaceSpec, TopologySpec } from "./topology/spec.ts";
export type { Checked, CheckOptions } from "./verify/check.ts";
export type { CustomFinding, CustomRequirement, RequirementContext } from "./verify/custom-requirement.ts";
export type { Finding } from "./verify/finding.ts";
export type { MapMeasure, MeasuredValue } from "./verify/map-measures/map-measure.ts";
export type { DebrisKind, Path, Report, ReportFault, ReportMarker, Verdict } from "./verify/report.ts";
export type { InWorkerOptions } from "./worker/client.ts";
export type { GeneratedInWorker } from "./worker/in-worker.ts";
export type { LoadedLevel, LoadLevelOptions } from "./worker/load-level.ts";
