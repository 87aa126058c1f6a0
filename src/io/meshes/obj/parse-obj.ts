// three's OBJLoader is not used: it fans concave polygons into the wrong shape, turns a whole object into lines
// for one loose edge, and answers a cut-off file with NaN instead of a line number.
import { Vector3 } from "three";
import { InputError } from "../../../errors/input-error.ts";
import { checkLimit } from "../../../errors/limits.ts";
import { triangulate } from "../triangulate.ts";
import { parseNumbers, type Statement, splitWords } from "./statements.ts";

/** Indices into `positions`, `uvs` and `normals`; -1 for none. */
export type Corner = readonly [position: number, uv: number, normal: number];

/** Triangles, three corners each, by material name. */
export type ObjGroup = Map<string, Corner[]>;

const MAX_QUOTED_CHARACTERS = 20;

export interface ObjFile {
  /** x, y and z, and for some a colour after them. */
  readonly positions: number[][];
  readonly uvs: number[][];
  readonly normals: number[][];
  /** Each face whole, as indices into `positions`. */
  readonly polygons: number[][];
  readonly libraries: Set<string>;
  /** Groups by name, within objects by name. The empty name stands for no `o` or `g` statement. */
  readonly objects: Map<string, Map<string, ObjGroup>>;
}

export function parseObj(statements: Iterable<Statement>, file: string): ObjFile {
  const obj: ObjFile = {
    positions: [],
    uvs: [],
    normals: [],
    polygons: [],
    libraries: new Set(),
    objects: new Map(),
  };
  let [object, group, material] = ["", "", ""];
  let triangles = 0;
  for (const { keyword, rest, line } of statements) {
    const fail = (reason: string): never => {
      throw new InputError(reason, { file, line });
    };
    if (keyword === "v") obj.positions.push(parsePosition(rest, fail));
    else if (keyword === "vt") obj.uvs.push(parseNumbers(rest));
    else if (keyword === "vn") obj.normals.push(parseNumbers(rest));
    else if (keyword === "g") group = rest;
    else if (keyword === "usemtl") material = rest;
    else if (keyword === "mtllib") obj.libraries.add(rest);
    else if (keyword === "o") {
      [object, group] = [rest, ""];
      getOrCreate(obj.objects, object, () => new Map());
    } else if (keyword === "f") {
      const words = splitWords(rest);
      triangles += words.length - 2;
      checkLimit("triangles", triangles);
      const groups = getOrCreate(obj.objects, object, () => new Map<string, ObjGroup>());
      const faces = getOrCreate(groups, group, (): ObjGroup => new Map());
      const corners = getOrCreate(faces, material, (): Corner[] => []);
      for (const corner of parseFace(words, obj, fail)) corners.push(corner);
    }
    checkLimit(
      "triangles",
      Math.floor(Math.max(obj.positions.length, obj.uvs.length, obj.normals.length) / 3),
    );
  }
  if (triangles === 0) throw new InputError("This OBJ file has no faces. Is it cut off?", { file });
  return obj;
}

function parsePosition(rest: string, fail: (reason: string) => never): number[] {
  const numbers = parseNumbers(rest);
  if (numbers.length < 3) fail("A vertex needs three coordinates. Is the file cut off?");
  if (!numbers.every(Number.isFinite))
    fail("A vertex has a coordinate that is NaN, infinite or not a number.");
  return numbers;
}

function parseFace(words: readonly string[], obj: ObjFile, fail: (reason: string) => never): Corner[] {
  if (words.length < 3) fail("A face needs three corners. Is the file cut off?");
  const corners = words.map((word): Corner => {
    const [position, uv, normal] = word.split("/");
    const index = indexIn(obj.positions, position);
    if (index < 0)
      fail(
        `A face uses vertex ${JSON.stringify(position.slice(0, MAX_QUOTED_CHARACTERS))}, which is not defined.`,
      );
    return [index, indexIn(obj.uvs, uv), indexIn(obj.normals, normal)];
  });
  obj.polygons.push(corners.map(([position]) => position));
  if (corners.length === 3) return corners;
  const points = corners.map(([position]) => new Vector3().fromArray(obj.positions[position]));
  return triangulate(points).map((at) => corners[at]);
}

/** OBJ counts from 1, or back from the latest. */
function indexIn(list: readonly unknown[], word: string | undefined): number {
  const number = Number(word);
  const index = number < 0 ? list.length + number : number - 1;
  return Number.isInteger(index) && index >= 0 && index < list.length ? index : -1;
}

function getOrCreate<Value>(map: Map<string, Value>, key: string, create: () => Value): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}
