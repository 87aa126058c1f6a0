/** What the name of a node or a file says about its mesh. */
export interface NameMeaning {
  /** The name without these conventions. */
  readonly plain: string;
  /** It is a collision mesh: "only" that, or "also" drawn. */
  readonly collision?: "only" | "also";
  /** Its level of detail. 0 is the finest. */
  readonly lod?: number;
}

/** Blender tells copies apart as "wall.001". */
const COPY_NUMBER = /\.\d{3}$/;
/** Unreal's convex hull, box, sphere and capsule. */
const UNREAL_PREFIX = /^(?:UCX|UBX|USP|UCP)_/i;
/** Godot also takes "_col", but that is as likely to mean a column. */
const GODOT_ONLY = /[-_$](?:conv)?colonly$/i;
const GODOT_ALSO = /-(?:conv)?col$/i;
const LOD_SUFFIX = /(?:(?:^|[-_. ])(?:LOD|Lod|lod)|(?<=[a-z\d])LOD)[-_ ]?(\d{1,2})$/;

export function readName(name: string): NameMeaning {
  const copy = COPY_NUMBER.exec(name)?.[0] ?? "";
  let stem = name.slice(0, name.length - copy.length);
  const strip = (pattern: RegExp): RegExpExecArray | null => {
    const found = pattern.exec(stem);
    stem = stem.replace(pattern, "");
    return found;
  };
  const lastLod = strip(LOD_SUFFIX);
  const [isHull, isOnly, isAlso] = [UNREAL_PREFIX, GODOT_ONLY, GODOT_ALSO].map(strip);
  const lod = lastLod ?? strip(LOD_SUFFIX);
  return {
    plain: stem && stem + copy,
    collision: isHull || isOnly ? "only" : isAlso ? "also" : undefined,
    lod: lod ? Number(lod[1]) : undefined,
  };
}

/** The form in which the names of a collision mesh and of its owner are compared. */
export function matchKey(name: string): string {
  return readName(name).plain.toLowerCase();
}

/** The `matchKey`s that the owner of a collision mesh may have, the likeliest first. Hulls are numbered: "_00". */
export function ownerKeys(name: string): string[] {
  const key = matchKey(name);
  const names = [key, withoutCopyNumber(key)].flatMap((each) => [
    each,
    each.replace(/_\d+(?=(\.\d{3})?$)/, ""),
  ]);
  return names.map(matchKey).filter(Boolean);
}

export function withoutCopyNumber(name: string): string {
  return name.replace(COPY_NUMBER, "");
}
