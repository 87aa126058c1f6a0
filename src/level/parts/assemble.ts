import { COMPOSED_TAGS, type PartSet, type SlabFamily } from "../../kit/parts/part-set.ts";
import { DOWN, FACE_STEPS, UP, type Vec3 } from "../../topology/space.ts";
import { addToGroup, groupBy } from "../../util/grouping.ts";
import { least, most } from "../../util/lists.ts";
import type { Level } from "../placements.ts";
import { type BuiltEdge, listEdges } from "./edges.ts";
import { addHouses } from "./houses.ts";
import { type Shown, showPart, slabsNamed, wallsFor } from "./placed-part.ts";
import { chanceAt, pickBy, Structure, type StructureCell, turnsTowards } from "./structure.ts";

/** A level of composed modules as it is built. */
export interface Assembly {
  readonly structure: Structure;
  readonly edges: readonly BuiltEdge[];
  readonly posts: readonly Shown[];
  /** All of them, the posts too. */
  readonly parts: readonly Shown[];
}

/** The share of floor and ceiling tiles that are the plainest of their family. */
const PLAIN_TILES = 0.65;
/** In storeys: walls along z stand this much lower than those along x, so that their tops never lie in one plane. */
const CROSSING_DROP = 0.001;
/** In cells: a hall that is at least this long and wide has columns. */
const MIN_HALL = 4;
const SALT = { tile: 60, post: 80 };

/**
 * Works out the parts that a level's composed modules stand for. They follow from the placements alone, so whatever
 * changes a level, each edge has one wall and each corner one post.
 */
export function assembleParts(level: Level, parts: PartSet): Assembly {
  const structure = new Structure(level, parts);
  const roofs = parts.style === "town" ? addHouses(structure) : [];
  const edges = listEdges(structure);
  const posts = [...showPosts(structure, edges), ...showColumns(structure)];
  const { ground } = parts;
  return {
    structure,
    edges,
    posts,
    parts: [
      ...structure.cells.flatMap((cell) => showCell(structure, cell)),
      ...showWholeRooms(structure),
      ...edges.flatMap((edge) => showEdge(structure, edge)),
      ...posts,
      ...roofs,
      ...(ground
        ? structure.emptyGround.map((placement) => showPart(ground, { cell: placement.cell, placement }))
        : []),
    ],
  };
}

function showCell(structure: Structure, own: StructureCell): Shown[] {
  const { floors, ceilings, stairs, underside } = structure.parts;
  const { use, cell, placement, look } = own;
  const [below, above] = [DOWN, UP].map((face) => structure.beside(own, face)?.use);
  const hasFloor = use === "floor" || use === "stairs";
  const hasCeiling = use !== "solid" && above !== "well" && above !== "shaft";
  const showsUnderside = below !== undefined && (use === "room" || (hasFloor && below !== "solid"));
  return [
    ...(hasFloor ? showTiles(structure, own, slabsNamed(floors, look.floor)) : []),
    ...(hasCeiling ? showTiles(structure, own, slabsNamed(ceilings, look.ceiling)) : []),
    ...(underside && showsUnderside ? [showPart(underside, own)] : []),
    ...(use === "stairs" && `${cell}` === `${placement.cell}`
      ? [showPart(stairs, own, placement.turns)]
      : []),
  ];
}

function showWholeRooms(structure: Structure): Shown[] {
  const { level, parts, cells } = structure;
  const models = level.kit.modules.filter(({ tags }) => tags.includes(COMPOSED_TAGS.room));
  const rooms = groupBy(
    cells.filter(({ use }) => use === "room"),
    ({ placement }) => placement,
  );
  return [...rooms].map(([placement, own]) => {
    const at = models.findIndex(({ name }) => name === placement.module);
    const module = own.some(({ cell }) => structure.isCovered(cell)) ? parts.flushRooms[at] : models[at];
    return showPart(module, { cell: placement.cell, placement }, placement.turns);
  });
}

function showTiles({ level }: Structure, own: StructureCell, family: SlabFamily | undefined): Shown[] {
  const { tiles = [], perCell = 0 } = family ?? {};
  const along = (index: number): number => ((index + 0.5) / perCell - 0.5) * level.kit.cellSize[0];
  return Array.from({ length: perCell ** 2 }, (_, at) => {
    const tile = pickBy(chanceAt(own.cell, SALT.tile + at), tiles, PLAIN_TILES);
    return showPart(
      tile,
      own,
      0,
      perCell > 1 ? [along(at % perCell), 0, along(Math.floor(at / perCell))] : undefined,
    );
  });
}

function showEdge(
  structure: Structure,
  { kind, owner, face, part, leaf, jambs, facings }: BuiltEdge,
): Shown[] {
  const [width, storey] = structure.level.kit.cellSize;
  const [x, , z] = FACE_STEPS[face].map((step) => (step * width) / 2);
  if (!part)
    return [
      showPart(structure.parts.railing, owner, turnsTowards(face), [x, structure.parts.floorHeight, z]),
    ];
  const offset: Vec3 = [x, x === 0 ? 0 : -CROSSING_DROP * storey, z];
  const bothSides = [owner, structure.beside(owner, face)];
  const isCovered = bothSides.some((each) => each && structure.isCovered(each.cell));
  const module = isCovered && "flush" in part ? part.flush : part.module;
  const below = structure.beside(owner, DOWN);
  const isOverWell = bothSides.some((each) => each?.use === "well" || each?.use === "shaft");
  const hangs = isOverWell && below && below.use !== "solid" && structure.edgeState(below, face) === "open";
  const { lintel, sill } = structure.parts;
  const isOuter = bothSides.some((each) => !each || each.use === "solid");
  return [
    ...(hangs ? [showPart(lintel, owner, turnsTowards(face), offset)] : []),
    ...(sill && isOuter && !isOverWell && kind !== "doorway"
      ? [showPart(sill, owner, turnsTowards(face), offset)]
      : []),
    ...facings.map((facing) => showPart(module, owner, turnsTowards(facing), offset)),
    ...[leaf, jambs].flatMap((inner) =>
      inner ? showPart(inner, owner, turnsTowards(facings[0]), offset) : [],
    ),
  ];
}

/** A post stands wherever walls do anything but run straight on. */
function showPosts(structure: Structure, edges: readonly BuiltEdge[]): Shown[] {
  const width = structure.level.kit.cellSize[0];
  const { joint, style } = structure.parts;
  const byCorner = new Map<string, { edge: BuiltEdge; corner: Vec3 }[]>();
  for (const edge of edges) {
    const [x, y, z] = edge.owner.cell;
    const [stepX, , stepZ] = FACE_STEPS[edge.face];
    for (const end of [-1, 1]) {
      const corner: Vec3 = [x + (1 + (stepX || end)) / 2, y, z + (1 + (stepZ || end)) / 2];
      addToGroup(byCorner, `${corner}`, { edge, corner });
    }
  }
  return [...byCorner.values()].flatMap((meeting) => {
    const [{ edge, corner }] = meeting;
    const { owner, face, family } = edge;
    const offset: Vec3 = [
      (corner[0] - owner.cell[0] - 0.5) * width,
      0,
      (corner[2] - owner.cell[2] - 0.5) * width,
    ];
    const runsOn = ({ edge: other }: (typeof meeting)[number]): boolean =>
      other.face >> 1 === face >> 1 &&
      other.family === family &&
      (other.kind === "railing") === (edge.kind === "railing") &&
      !(other.kind === "doorway" && style === "castle");
    if (meeting.length === 2 && meeting.every(runsOn))
      return joint && edge.kind !== "railing" ? showPart(joint, owner, turnsTowards(face), offset) : [];
    const isCovered =
      style === "town" ||
      [0, 1].some((x) => [0, 1].some((z) => structure.isCovered([corner[0] - x, corner[1], corner[2] - z])));
    const post = pickBy(chanceAt(corner, SALT.post), family.posts);
    return showPart(isCovered ? post.flush : post.module, owner, 0, offset);
  });
}

/** A hall has a column one cell in from each of its corners. */
function showColumns(structure: Structure): Shown[] {
  const { parts, level } = structure;
  if (parts.style !== "interior" || parts.joint) return [];
  const half = level.kit.cellSize[0] / 2;
  return structure.listAreas().flatMap((area) => {
    const [xs, zs] = [0, 2].map((axis) => area.map(({ cell }) => cell[axis]));
    const [left, right, near, far] = [least(xs), most(xs), least(zs), most(zs)];
    const [width, depth] = [right - left + 1, far - near + 1];
    if (Math.min(width, depth) < MIN_HALL || area.length < width * depth) return [];
    return area.flatMap((own) => {
      const [x, , z] = own.cell;
      if (!([left, right].includes(x) && [near, far].includes(z))) return [];
      const [{ module, flush }] = wallsFor(parts, own.look).posts;
      const offset: Vec3 = [x === left ? half : -half, 0, z === near ? half : -half];
      return showPart(area.some(({ cell }) => structure.isCovered(cell)) ? flush : module, own, 0, offset);
    });
  });
}
