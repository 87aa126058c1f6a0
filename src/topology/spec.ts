import type { Vec3 } from "./space.ts";

/** A cell, or its number: along x, then z, then y. */
export type CellReference = Vec3 | number;

/** The level's cells are joined by these edges and no others. */
export interface GraphSpec {
  readonly type: "graph";
  readonly edges: readonly (readonly [from: CellReference, to: CellReference, relation: string])[];
  /** Where each cell stands, in metres. @default where it would in a grid */
  readonly positions?: readonly Vec3[];
  /** For some relations, a module to stretch along each of their edges, from its -x side to its +x side. */
  readonly links?: Readonly<Record<string, string>>;
}

/** A cell stands on each face of a mesh. Cell `[i, j, 0]` is storey j of face i. */
export interface SurfaceSpec {
  readonly type: "surface";
  /** An OBJ file, from which opening a scene fills in the vertices and faces. */
  readonly file?: string;
  /** In metres. */
  readonly vertices?: readonly Vec3[];
  /** Each face's three or four vertices, anticlockwise from above. */
  readonly faces?: readonly (readonly number[])[];
}

/** A surface of 20 n² triangles or 6 n² quads, as the kit's cells are, around the origin. */
export interface SphereSpec {
  readonly type: "sphere";
  /** The n: into how many parts each edge of the icosahedron or the cube is cut. */
  readonly divisions: number;
  /** In metres. @default that at which the modules keep their size on average */
  readonly radius?: number;
}

/** What a level fills, where that is not a box of the kit's square or hex cells. */
export type TopologySpec = GraphSpec | SurfaceSpec | SphereSpec;
