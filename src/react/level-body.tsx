import { type ReactElement, type Ref, useEffect, useImperativeHandle, useRef, useState } from "react";
import type { Group } from "three";
import type { Level } from "../level/placements.ts";
import type { LevelDoors } from "../query/doors.ts";
import { createLevelBody, type RapierBody, type RapierLibrary, type RapierWorld } from "../three/rapier.ts";

export interface LevelBodyProps<Body extends RapierBody> {
  /** What `useRapier()` of @react-three/rapier returns. */
  readonly physics: { readonly rapier: RapierLibrary; readonly world: RapierWorld<Body> };
  readonly level: Level;
  /** Each is solid while it is shut. */
  readonly doors?: LevelDoors;
  /** Gets Rapier's body. */
  readonly ref?: Ref<Body | undefined>;
}

/** Makes a level solid in Rapier, where its parent stands when it mounts. So put it inside the `<Level>`. */
export function LevelBody<Body extends RapierBody>({
  physics: { rapier, world },
  level,
  doors,
  ref,
}: LevelBodyProps<Body>): ReactElement {
  const group = useRef<Group>(null);
  const [body, setBody] = useState<Body>();
  useEffect(() => {
    group.current?.updateWorldMatrix(true, false);
    const made = createLevelBody(rapier, world, level, { doors, matrix: group.current?.matrixWorld });
    setBody(made.body);
    return made.dispose;
  }, [rapier, world, level, doors]);
  useImperativeHandle(ref, () => body, [body]);
  return <group ref={group} />;
}
