import { InputError } from "../../errors/input-error.ts";
import type { SceneDocument } from "../../scene/schema.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { FileSource } from "../files/file-source.ts";
import { endingOf, findPath, locatePath } from "../files/paths.ts";

/** The scene with the vertices and faces of its surface's file, if it names one. */
export async function withSurface(
  files: FileSource,
  scene: SceneDocument,
  file: string,
): Promise<SceneDocument> {
  const { topology } = scene;
  if (topology?.type !== "surface" || topology.file === undefined) return scene;
  const name = JSON.stringify(topology.file);
  if (topology.vertices || topology.faces)
    throw new InputError('Give a surface either a "file" or "vertices" and "faces".', { file });
  if (endingOf(topology.file) !== ".obj")
    throw new InputError(`Its surface ${name} is no OBJ file, the one format that keeps quads.`, { file });
  const path = await findPath(files, await locatePath(files, file, topology.file));
  if (path === undefined) throw new InputError(`Its surface ${name} is missing.`, { file });

  const [{ parseObj }, { readStatements }] = await Promise.all([
    import("../meshes/obj/parse-obj.ts"),
    import("../meshes/obj/statements.ts"),
  ]);
  const { positions, polygons } = parseObj(readStatements(await files.read(path), path, { warn() {} }), path);
  // Exporters duplicate a vertex where normals or texture coordinates differ, so equal positions are merged.
  const firsts = new Map<string, number>();
  const vertices = positions.map(([x, y, z]): Vec3 => [x, y, z]);
  const welded = vertices.map((vertex, index) => {
    if (!firsts.has(String(vertex))) firsts.set(String(vertex), index);
    return firsts.get(String(vertex)) ?? index;
  });
  const faces = polygons.map((corners) => corners.map((vertex) => welded[vertex]));
  return { ...scene, topology: { ...topology, vertices, faces } };
}
