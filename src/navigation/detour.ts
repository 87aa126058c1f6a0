import type { DetourMeshTile, NavMesh } from "recast-navigation";
import { InputError } from "../errors/input-error.ts";
import { checkMemory } from "../errors/memory.ts";
import type { Vec3 } from "../topology/space.ts";
import { lerp, type Polygon, type PolygonLink } from "./polygon.ts";
import { destroy, type Recast, withRecastMemory } from "./recast.ts";

/** A navmesh in Detour's format, as bytes that need no freeing. */
export interface DetourTiles {
  readonly origin: Vec3;
  /** A tile's side in metres, along x and along z. */
  readonly side: readonly [number, number];
  readonly data: readonly Uint8Array[];
}

/** A polygon reference has this many bits for the tile and the polygon together. */
const REFERENCE_BITS = 22;
/** A link's side when both polygons are in one tile. */
const INSIDE_TILE = 0xff;
/** Between tiles, a link's two ends are positions along the polygon's edge, from 0 to this. */
const EDGE_END = 255;
/** The bits of `areaAndType` that hold the area. */
const AREA_MASK = 0x3f;
/** A link's edge when it leads to an off-mesh link. */
const NO_EDGE = 0xff;
/** About the least heap that a polygon takes in Node, with its corners and links. */
const BYTES_PER_POLYGON = 1500;

/** Joins the tiles into a Detour navmesh, which the caller must `destroy()`. */
export function joinTiles(recast: Recast, { origin, side, data }: DetourTiles): NavMesh {
  const tileBits = Math.max(1, 32 - Math.clz32(data.length));
  const navmesh = new recast.NavMesh();
  const params = recast.NavMeshParams.create({
    orig: { x: origin[0], y: origin[1], z: origin[2] },
    tileWidth: side[0],
    tileHeight: side[1],
    maxTiles: 2 ** tileBits,
    maxPolys: 2 ** (REFERENCE_BITS - tileBits),
  });
  let complete = navmesh.initTiled(params);
  recast.Raw.destroy(params.raw);
  for (const bytes of data) {
    if (!complete) break;
    const tile = new recast.UnsignedCharArray();
    tile.copy(bytes);
    complete = recast.statusSucceed(navmesh.addTile(tile, recast.Detour.DT_TILE_FREE_DATA, 0).status);
  }
  if (complete) return navmesh;
  navmesh.destroy();
  throw new InputError("The level has more polygons than a navmesh can hold. Try a smaller size.");
}

/** Every polygon with its links, across tiles too, and its Recast area id. */
export function readPolygons(recast: Recast, tiles: DetourTiles): (Polygon & { area: number })[] {
  return withRecastMemory((keep) => {
    const navmesh = keep(joinTiles(recast, tiles), destroy);
    const total = tiles.data.reduce(
      (sum, _, index) => sum + (navmesh.getTile(index).header()?.polyCount() ?? 0),
      0,
    );
    checkMemory("The level's navmesh", total * BYTES_PER_POLYGON);
    const numbers = new Map<number, number>();
    const polygons: (Polygon & { area: number })[] = [];
    const leaps = new Map<number, PolygonLink>();
    for (let index = 0; index < tiles.data.length; index++) {
      const tile = navmesh.getTile(index);
      const base = navmesh.getPolyRefBase(tile);
      const [count, firstLeap] = [tile.header()?.polyCount() ?? 0, tile.header()?.offMeshBase() ?? 0];
      for (let polygon = 0; polygon < firstLeap; polygon++) {
        numbers.set(base + polygon, polygons.length);
        polygons.push(readPolygon(recast, tile, polygon));
      }
      for (let polygon = firstLeap; polygon < count; polygon++) {
        // An off-mesh link is a polygon of two corners. Its link from the second is to where it lands.
        const { vertices, links } = readPolygon(recast, tile, polygon);
        const [start, landing] = vertices;
        const to = links.find(({ edge }) => edge === 1)?.to;
        if (to !== undefined) leaps.set(base + polygon, { to, left: start, right: start, landing });
      }
    }
    return polygons.map((polygon) => ({
      ...polygon,
      links: polygon.links.flatMap(({ to, left, right }) => {
        const link = leaps.get(to) ?? { to, left, right };
        const index = numbers.get(link.to);
        return index === undefined ? [] : { ...link, to: index };
      }),
    }));
  });
}

/** Detour's reference to each polygon, in the order of `readPolygons`. */
export function listReferences(navmesh: NavMesh, { data }: DetourTiles): number[] {
  return data.flatMap((_, index) => {
    const tile = navmesh.getTile(index);
    const base = navmesh.getPolyRefBase(tile);
    return Array.from({ length: tile.header()?.offMeshBase() ?? 0 }, (_, polygon) => base + polygon);
  });
}

/** Reads one polygon. The `to` of its links is still Detour's polygon reference, not an index. */
function readPolygon(
  recast: Recast,
  tile: DetourMeshTile,
  index: number,
): { vertices: Vec3[]; links: (PolygonLink & { edge: number })[]; area: number } {
  const polygon = tile.polys(index);
  const vertices = Array.from({ length: polygon.vertCount() }, (_, corner): Vec3 => {
    const at = polygon.verts(corner) * 3;
    return [tile.verts(at), tile.verts(at + 1), tile.verts(at + 2)];
  });
  const links: (PolygonLink & { edge: number })[] = [];
  for (let next = polygon.firstLink(); next !== recast.Detour.DT_NULL_LINK; ) {
    const link = tile.links(next);
    const edge = link.edge() === NO_EDGE ? 0 : link.edge();
    const [from, to] = [vertices[edge], vertices[(edge + 1) % vertices.length]];
    const [start, end] =
      link.side() === INSIDE_TILE ? [0, 1] : [link.bmin() / EDGE_END, link.bmax() / EDGE_END];
    links.push({ to: link.ref(), edge, left: lerp(from, to, end), right: lerp(from, to, start) });
    next = link.next();
  }
  return { vertices, links, area: polygon.areaAndType() & AREA_MASK };
}
