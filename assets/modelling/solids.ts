import loadManifold, { type Manifold, type Vec2 } from "manifold-3d";
import { Color } from "three";
import type { Material, Mesh, Vec3 } from "../../src/index.ts";

const library = await loadManifold();
library.setup();

/** Booleans on solids leave no two faces in one place, so nothing flickers. */
export type Solid = Manifold;
export type Range = readonly [from: number, to: number];

const materials = new Map<number, Material>();

export function material(name: string, hex: string, glows = false): Material {
  const { r, g, b } = new Color(hex);
  return { name, colour: [r, g, b, 1], roughness: 0.9, emissive: glows ? [r, g, b] : undefined };
}

/** A solid's faces keep their material through booleans, also as the walls of a hole that it cuts. */
export function painted(paint: Material, shape: Solid): Solid {
  const solid = shape.asOriginal();
  materials.set(solid.originalID(), paint);
  return solid;
}

export function box(paint: Material, x: Range, y: Range, z: Range): Solid {
  const sides = [x, y, z].map(([from, to]) => Math.abs(to - from));
  const cube = library.Manifold.cube([sides[0], sides[1], sides[2]]);
  return painted(paint, cube.translate(Math.min(...x), Math.min(...y), Math.min(...z)));
}

/** From -half to half. */
export function about(half: number, centre = 0): Range {
  return [centre - half, centre + half];
}

/** An outline in x and y, drawn out along z. */
export function prism(paint: Material, outline: readonly Vec2[], z: Range): Solid {
  const section = new library.CrossSection([[...outline]], "NonZero");
  return painted(paint, section.extrude(z[1] - z[0]).translate(0, 0, z[0]));
}

/** A profile of (radius, height) points, from the bottom up, turned about the y axis. */
export function turned(paint: Material, profile: readonly Vec2[], sides: number): Solid {
  const outline: Vec2[] = [[0, profile[0][1]], ...profile, [0, profile[profile.length - 1][1]]];
  return painted(paint, library.Manifold.revolve([outline], sides).rotate(-90, 0, 0));
}

export function cylinder(paint: Material, radius: number, [bottom, top]: Range, sides: number): Solid {
  return turned(
    paint,
    [
      [radius, bottom],
      [radius, top],
    ],
    sides,
  );
}

export function hull(paint: Material, points: readonly Vec3[]): Solid {
  return painted(
    paint,
    library.Manifold.hull(points.map(([x, y, z]): [number, number, number] => [x, y, z])),
  );
}

export function union(...solids: Solid[]): Solid {
  return library.Manifold.union(solids);
}

/** The outline of a doorway with a round head. */
export function archway(halfWidth: number, [bottom, top]: Range, segments = 6): Vec2[] {
  const head = Array.from({ length: segments + 1 }, (_, step): Vec2 => {
    const angle = (Math.PI * step) / segments;
    return [halfWidth * Math.cos(angle), top - halfWidth + halfWidth * Math.sin(angle)];
  });
  return [[-halfWidth, bottom], [halfWidth, bottom], ...head];
}

/** Quarter turns about +Y, as placements make them: one takes +z to +x. */
export function turn(solid: Solid, quarters: number): Solid {
  return solid.rotate(0, 90 * quarters, 0);
}

/** The part of a tall solid that lies in one storey, moved down to stand on 0. */
export function storeyOf(solid: Solid, storey: number, height: number, cutPaint: Material): Solid {
  const cell = box(cutPaint, about(100), [storey * height, (storey + 1) * height], about(100));
  return solid.intersect(cell).translate(0, -storey * height, 0);
}

interface Builder {
  material: Material;
  node?: number;
  numbers: Map<string, number>;
  positions: number[];
  indices: number[];
}

/**
 * One part for each material. Level faces at the heights in `open` are left out: another storey covers them,
 * and Recast would find a floor there. The faces that came from one of `children` get parts of their own, with its
 * index as their `node`.
 */
export function meshOf(solid: Solid, open: readonly number[] = [], children: readonly Solid[] = []): Mesh {
  const { vertProperties, triVerts, runIndex, runOriginalID, numProp } = solid.getMesh();
  const pointOf = (vertex: number): number[] =>
    [0, 1, 2].map((axis) => Math.round(vertProperties[vertex * numProp + axis] * 1e4) / 1e4);
  const idsOfChildren = children.map((child) => child.getMesh().runOriginalID);
  const parts = new Set<Builder>();
  runOriginalID.forEach((id, run) => {
    const paint = materials.get(id);
    if (!paint) throw new Error("A solid was never painted.");
    const child = idsOfChildren.findIndex((ids) => ids.includes(id));
    const node = child < 0 ? undefined : child;
    const known = [...parts].find((part) => part.material === paint && part.node === node);
    const part: Builder = known ?? { material: paint, node, numbers: new Map(), positions: [], indices: [] };
    for (let first = runIndex[run]; first < runIndex[run + 1]; first += 3) {
      const corners = [0, 1, 2].map((corner) => pointOf(triVerts[first + corner]));
      if (
        open.some((height) => corners.every(([, y]) => y === height)) ||
        new Set(corners.map(String)).size < 3
      )
        continue;
      for (const corner of corners) {
        if (!part.numbers.has(String(corner)))
          part.numbers.set(String(corner), part.positions.push(...corner) / 3 - 1);
        part.indices.push(part.numbers.get(String(corner)) ?? 0);
      }
      parts.add(part);
    }
  });
  return [...parts].map(({ material, node, positions, indices }) => ({
    name: material.name,
    material,
    ...(node !== undefined && { node }),
    positions: new Float32Array(positions),
    indices: new Uint32Array(indices),
  }));
}
