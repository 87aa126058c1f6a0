import type { Face, Vec3 } from "../../topology/space.ts";

/** A face of a module as it is modelled, before any turn. */
export interface FaceReference {
  module: string;
  face: Face;
  /** Which cell of a large module. Default: the first that shows this face. */
  cell?: [...Vec3];
}

/** A socket by its name, or as whatever a face has. */
export type SocketReference = string | FaceReference;
