import { createTextureReader, type TextureDecoder } from "../building/assemble-kit.ts";
import type { KitDocument } from "../document.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { TextureReader } from "../geometry/surface-colour.ts";
import type { AnalysedKit, Kit, Module } from "../kit.ts";
import type { Model } from "../mesh.ts";
import { guessOutdoorProp } from "../props/outdoor-props.ts";
import { toPropModule } from "../props/prop-module.ts";
import type { Role } from "../sorting/roles.ts";
import { findStatedRole } from "../sorting/stated-roles.ts";
import type { KitSource } from "../source.ts";
import { findDefaultSize } from "./default-size.ts";
import { allowAirBesideWalls } from "./finished-sides.ts";
import { assembleWithAir, findAir, listGrids, looksStacked } from "./grids.ts";
import { findGround, standOnGround } from "./ground.ts";
import { addSky } from "./sky.ts";
import { Joins } from "./socket-queries.ts";
import { guessRole, isLeftOver, stacks } from "./sort-models.ts";
import { holdSpans } from "./spans.ts";
import { supplyGround } from "./supply-ground.ts";

/** Without ground of its own, a folder is taken for blocks only if this many of its models stack, and this share of its tiles. */
const MIN_STACKING = { count: 3, share: 0.25 };

const GRID_SETTINGS = ["cellSize", "pivot", "scale", "layout"] as const;

/** By model. Those that have yet to be guessed have undefined. */
type ModelRoles = Map<string, Role | undefined>;

/** The models as plain modules on one grid. */
interface GridTrial {
  readonly source: KitSource;
  readonly kit: AnalysedKit;
  readonly joins: Joins;
  /** How many of them stack. */
  readonly stacking: number;
}

const isProp = (role: Role | undefined): boolean => role === "prop" || role === "wall-prop";
const isModule = (role: Role | undefined): boolean => role !== "none" && !isProp(role);

/** Makes a kit of whole cells that stand on each other, with ground below them, a sky above, and a height. */
export function assembleBlocksKit(source: KitSource, decodeTexture: TextureDecoder): Kit | undefined {
  const { document } = source;
  const isStated = document.kind === "blocks";
  if (!isStated && document.size) return undefined;
  const roles: ModelRoles = new Map(source.models.map(({ name }) => [name, findRoleByName(document, name)]));
  // A kit file that picks its modules may make them of any model.
  const listModules = (): Model[] =>
    source.models.filter(({ name }) => document.unlisted === "skip" || isModule(roles.get(name)));

  const trial = tryGrids({ ...source, models: listModules() }, decodeTexture);
  if (!trial) return undefined;
  const { joins, stacking } = trial;
  for (const module of joins.solids)
    if (roles.has(module.name) && !roles.get(module.name))
      roles.set(module.name, guessRole(module, trial.kit, joins));
  const tiles = joins.solids.filter(({ name }) => isModule(roles.get(name))).length;
  const plain =
    tiles < joins.solids.length
      ? assembleWithAir({ ...trial.source, models: listModules() }, decodeTexture)
      : trial.kit;
  if (isStated && tiles === 0)
    source.fail(
      ["kind"],
      'No model joins or stands on another, so these are not blocks. Choose another "kind", or give a model the role "tile".',
    );

  const { kit, supplied } = addSurroundings(plain, document, createTextureReader(decodeTexture).pixelsOf);
  const needed = supplied.length > 0 ? Math.max(MIN_STACKING.count, MIN_STACKING.share * tiles) : 1;
  if (!isStated && stacking < needed) return undefined;

  const bordered = { ...kit, borders: { ...kit.borders, ...plain.borders } };
  return {
    ...bordered,
    modules: [...kit.modules, ...listProps(source, roles, kit)],
    defaultSize: document.size ?? findDefaultSize(bordered),
    analysis: {
      ...kit.analysis,
      guessed: [...GRID_SETTINGS.filter((key) => document[key] === undefined), ...kit.analysis.guessed],
      inventory: { kind: "blocks", roles: listRoles(roles, plain), supplied, bridged: [] },
    },
  };
}

/** The role that follows from the kit file or from the name alone, if one does. */
function findRoleByName(document: KitDocument, name: string): Role | undefined {
  return (
    findStatedRole(document, name) ?? (document.unlisted === "skip" || isLeftOver(name) ? "none" : undefined)
  );
}

/** The grid on which most models stack. Undefined if they cannot be blocks, unless the document says that they are. */
function tryGrids(source: KitSource, decodeTexture: TextureDecoder): GridTrial | undefined {
  const { document, models, fail } = source;
  const isStated = document.kind === "blocks";
  const refuse = (key: string, reason: string): [] =>
    isStated ? fail([key], `A kit of blocks ${reason}. Change that, or choose another "kind".`) : [];
  const grids =
    document.layout === "flat"
      ? refuse("layout", "is stacked, and this one is flat")
      : models.length === 0 && !document.modules?.some(({ empty, skip }) => !empty && !skip)
        ? refuse("roles", "needs a model that is a tile")
        : listGrids(source);
  const square = grids.filter((grid) => grid.document.cell === "square");
  if (square.length === 0) refuse("cell", "has square cells");
  const trials = square.flatMap((grid): GridTrial[] => {
    if (!isStated && !looksStacked(grid)) return [];
    const kit = assembleWithAir(grid, decodeTexture);
    const air = findAir(kit);
    if (!air) return refuse("modules", "needs an empty module for air");
    const joins = new Joins(kit, air);
    return [
      { source: grid, kit, joins, stacking: joins.solids.filter((module) => stacks(module, joins)).length },
    ];
  });
  return trials.sort((a, b) => b.stacking - a.stacking)[0];
}

/** The kit with its ground, its sky and its sides, and the names of what had to be supplied for that. */
function addSurroundings(
  plain: AnalysedKit,
  document: KitDocument,
  pixelsOf: TextureReader,
): { kit: AnalysedKit; supplied: string[] } {
  const air = findAir(plain) as Module;
  const joins = new Joins(plain, air);
  const ground = findGround(plain, joins);
  const grounded = ground
    ? standOnGround(plain, ground, joins, air, document)
    : supplyGround(plain, joins, air, pixelsOf);
  const kit = [allowAirBesideWalls, holdSpans, addSky].reduce(
    (changed, step) => step(changed, findAir(changed) as Module),
    grounded,
  );
  return { kit, supplied: ground ? [] : ["ground"] };
}

function listProps({ models, document }: KitSource, roles: ModelRoles, kit: AnalysedKit): Module[] {
  return models.flatMap((model) => {
    const role = roles.get(model.name);
    if (!isProp(role) || model.mesh.length === 0) return [];
    const inMetres = moveContent(model, { scale: kit.analysis.scale });
    const standing = guessOutdoorProp(inMetres, kit.cellSize[0]) ?? { place: "ground" };
    return toPropModule(inMetres, role === "prop" ? standing : { place: "hung" }, kit, document);
  });
}

/** Every module is a tile, whatever else the kit file calls it. */
function listRoles(roles: ModelRoles, { modules }: Kit): Record<string, Role> {
  const others = [...roles].map(([name, role = "none"]): [string, Role] => [
    name,
    isProp(role) ? role : "none",
  ]);
  const tiles = modules
    .filter(({ name, mesh }) => mesh.length > 0 || roles.has(name))
    .map(({ name }): [string, Role] => [name, "tile"]);
  return Object.fromEntries([...others, ...tiles]);
}
