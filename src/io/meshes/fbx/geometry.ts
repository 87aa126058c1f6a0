import { Color, Vector3 } from "three";
import { checkLimit } from "../../../errors/limits.ts";
import { addToGroup } from "../../../util/grouping.ts";
import { triangulate } from "../triangulate.ts";
import { childrenNamed, type FbxRecord, numbersOf, textOf } from "./records.ts";

/** A mesh with one vertex for each corner of each polygon. */
export interface FbxGeometry {
  readonly positions: Float32Array;
  readonly normals?: Float32Array;
  /** In the file's order. (0, 0) is the picture's bottom left. */
  readonly uvSets: readonly { readonly name: string; readonly uvs: Float32Array }[];
  /** Linear red, green and blue, and alpha. */
  readonly colourSets: readonly Float32Array[];
  /** The corners of the triangles, by the index of their material among the model's. */
  readonly triangles: ReadonlyMap<number, readonly number[]>;
}

/** The vertex and the polygon of each corner. */
interface Corners {
  readonly vertices: Uint32Array;
  readonly polygons: Uint32Array;
}

/** Where a kind of layer keeps its values, and the value of a corner that has none. */
interface LayerFormat {
  readonly values: string;
  readonly indices?: string;
  readonly unset: readonly number[];
}

const NORMALS: LayerFormat = { values: "Normals", indices: "NormalsIndex", unset: [0, 0, 0] };
const UVS: LayerFormat = { values: "UV", indices: "UVIndex", unset: [0, 0] };
const COLOURS: LayerFormat = { values: "Colors", indices: "ColorIndex", unset: [1, 1, 1, 1] };
const MATERIALS: LayerFormat = { values: "Materials", unset: [0] };
const SCRATCH = new Color();

export function readGeometry(record: FbxRecord, warn: (reason: string) => void): FbxGeometry {
  const [points, listed] = [numbersOf(record, "Vertices"), numbersOf(record, "PolygonVertexIndex")];
  checkLimit("triangles", Math.floor(listed.length / 3));
  const corners = { vertices: new Uint32Array(listed.length), polygons: new Uint32Array(listed.length) };
  const positions = new Float32Array(3 * listed.length);
  const polygonEnds: number[] = [];
  listed.forEach((index, corner) => {
    // A polygon's last corner is stored as -1 - index.
    const vertex = index < 0 ? -1 - index : index;
    if (!Number.isInteger(vertex) || 3 * vertex + 3 > points.length)
      throw new Error("a polygon uses a vertex that does not exist");
    corners.vertices[corner] = vertex;
    corners.polygons[corner] = polygonEnds.length;
    positions.set(points.subarray(3 * vertex, 3 * vertex + 3), 3 * corner);
    if (index < 0) polygonEnds.push(corner + 1);
  });

  const layers = (name: string, format: LayerFormat): { name: string; values: Float32Array }[] =>
    childrenNamed(record, name).flatMap((layer) => {
      if (numbersOf(layer, format.values).length === 0) return [];
      const values = readLayer(layer, format, corners);
      if (!values) warn(`A ${name} is left out, since it does not fit its mesh.`);
      return values ? { name: textOf(layer, "Name"), values } : [];
    });
  const materials = layers("LayerElementMaterial", MATERIALS).at(0)?.values;
  const triangles = new Map<number, number[]>();
  polygonEnds.forEach((end, polygon) => {
    const start = polygonEnds[polygon - 1] ?? 0;
    for (const corner of triangulateRange(positions, start, end))
      addToGroup(triangles, materials?.[start] ?? 0, start + corner);
  });

  return {
    positions,
    normals: layers("LayerElementNormal", NORMALS).at(0)?.values,
    uvSets: layers("LayerElementUV", UVS).map(({ name, values }) => ({ name, uvs: values })),
    colourSets: layers("LayerElementColor", COLOURS).map(({ values }) => values.map(toLinear)),
    triangles,
  };
}

/** A layer's value at each corner, or undefined if the layer is too short or is mapped to edges. */
function readLayer(layer: FbxRecord, format: LayerFormat, corners: Corners): Float32Array | undefined {
  const elementAt = mappingOf(textOf(layer, "MappingInformationType"), corners);
  if (!elementAt) return undefined;
  const values = numbersOf(layer, format.values);
  const isIndexed = format.indices && textOf(layer, "ReferenceInformationType").startsWith("Index");
  // Some exporters say "IndexToDirect" and write no indices, and mean "Direct".
  const indices = isIndexed ? numbersOf(layer, format.indices) : [];
  const width = format.unset.length;
  const result = new Float32Array(width * corners.vertices.length);
  for (let corner = 0; corner < corners.vertices.length; corner++) {
    const index = indices.length > 0 ? indices[elementAt(corner)] : elementAt(corner);
    if (!(width * (index + 1) <= values.length)) return undefined;
    result.set(
      index < 0 ? format.unset : values.subarray(width * index, width * (index + 1)),
      width * corner,
    );
  }
  return result;
}

function mappingOf(type: string, { vertices, polygons }: Corners): ((corner: number) => number) | undefined {
  if (type === "ByPolygonVertex") return (corner) => corner;
  if (type === "ByPolygon") return (corner) => polygons[corner];
  if (/^By(Vertice|Vertex|ControlPoint)$/.test(type)) return (corner) => vertices[corner];
  return type === "AllSame" || type === "NoMappingInformation" ? () => 0 : undefined;
}

function triangulateRange(positions: Float32Array, start: number, end: number): number[] {
  const length = end - start;
  if (length <= 3) return length === 3 ? [0, 1, 2] : [];
  return triangulate(Array.from({ length }, (_, at) => new Vector3().fromArray(positions, 3 * (start + at))));
}

function toLinear(value: number, at: number): number {
  return at % 4 === 3 ? value : SCRATCH.setScalar(value).convertSRGBToLinear().r;
}
