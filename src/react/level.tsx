import { type ThreeElements, useThree } from "@react-three/fiber";
import { type ReactElement, type Ref, useEffect, useLayoutEffect, useMemo } from "react";
import type { Level as LevelData } from "../level/placements.ts";
import { LevelObject, type LevelObjectOptions } from "../three/level-object.ts";
import type { Replacements } from "../three/replacements.ts";
import type { Vec3 } from "../topology/space.ts";
import { type UseLevelOptions, useLevel } from "./loading.ts";
import { type ComponentSource, StandIns, useEmptyReplacements } from "./stand-ins.tsx";

/** The props of a `<group>`, such as `position`, `onClick` and children, and the options of a `LevelObject`. */
export interface LevelObjectProps
  extends Omit<ThreeElements["group"], "ref" | "args">,
    Omit<LevelObjectOptions, "replace"> {
  readonly ref?: Ref<LevelObject>;
  /** For a part of an endless world, its origin. Give it in place of `position`. */
  readonly origin?: Vec3;
  /** Components of your own, by the name or tag of the module, part, node or marker that each stands in for. */
  readonly replace?: Replacements<ComponentSource>;
}

export type GivenLevelProps = { readonly level: LevelData; readonly src?: undefined };
export type FetchedLevelProps = { readonly src: string | URL; readonly level?: undefined } & Omit<
  UseLevelOptions,
  "navmesh"
>;

export type LevelProps = LevelObjectProps & (GivenLevelProps | FetchedLevelProps);

/** Shows a `level`, or suspends to load the one at `src`. Another level of the same kit is shown in place. */
export function Level(props: LevelProps): ReactElement {
  return props.src === undefined ? <GivenLevel {...props} /> : <FetchedLevel {...props} />;
}

function FetchedLevel({
  src,
  seed,
  size,
  onProgress,
  ...props
}: LevelObjectProps & FetchedLevelProps): ReactElement {
  const { level } = useLevel(src, { seed, size, onProgress });
  return <GivenLevel {...props} level={level} />;
}

function GivenLevel({
  level,
  shadows,
  keepMaterials,
  batched,
  nodes,
  maxLights,
  origin,
  doors,
  replace = {},
  children,
  ...props
}: LevelObjectProps & GivenLevelProps): ReactElement {
  const invalidate = useThree((state) => state.invalidate);
  const emptied = useEmptyReplacements(replace);
  // Empty until it mounts, so that a render which React throws away leaves nothing to free.
  const object = useMemo(
    () => new LevelObject(undefined, { shadows, keepMaterials, batched, nodes, maxLights, replace: emptied }),
    [shadows, keepMaterials, batched, nodes, maxLights, emptied],
  );
  useLayoutEffect(() => {
    object.update(level, origin, doors ?? null).ready.then(() => invalidate());
  }, [object, level, origin, doors, invalidate]);
  // Not a layout effect, which Suspense also undoes while it merely hides the level.
  useEffect(() => () => object.dispose(), [object]);
  return (
    <primitive object={object} {...props}>
      <StandIns level={level} origin={origin} doors={doors} replace={replace} />
      {children}
    </primitive>
  );
}
