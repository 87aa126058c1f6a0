import { useFrame } from "@react-three/fiber";
import { type ComponentType, type ReactElement, type ReactNode, useMemo, useRef } from "react";
import type { Group } from "three";
import type { Level } from "../level/placements.ts";
import type { LevelDoor, LevelDoors } from "../query/doors.ts";
import { composePicture, type ReplacedMarker } from "../three/picture.ts";
import { byPlace, type Replacements, readReplacements } from "../three/replacements.ts";
import type { Vec3 } from "../topology/space.ts";

/** A component that is rendered in each place, with what it stands in for. Null leaves the places empty. */
export type ComponentSource = ComponentType<{ readonly marker: ReplacedMarker }> | null;

interface StandInsProps {
  readonly level: Level;
  readonly origin?: Vec3;
  readonly doors?: LevelDoors;
  readonly replace: Replacements<ComponentSource>;
}

/** The same words with nothing in their place. It changes only with the words, so `replace` may be written inline. */
export function useEmptyReplacements(replace: Replacements<ComponentSource>): Replacements<null> {
  const json = JSON.stringify(
    readReplacements(replace).map(({ word, whole }) => [word, whole ? { with: null, whole } : null]),
  );
  return useMemo(() => Object.fromEntries(JSON.parse(json)), [json]);
}

/** The game's components, each in a group that stands where the replaced thing stood. */
export function StandIns({ level, origin = [0, 0, 0], doors, replace }: StandInsProps): ReactNode {
  const emptied = useEmptyReplacements(replace);
  const replaced = useMemo(() => {
    const rules = readReplacements(emptied);
    return rules.length > 0 ? composePicture(level, rules, doors).replaced : [];
  }, [level, doors, emptied]);
  const components = new Map(readReplacements(replace).map(({ word, source }) => [word, source]));
  return [...byPlace(replaced, origin)].map(([key, { word, marker }]) => {
    const Component = components.get(word);
    if (!Component) return null;
    const content = <Component marker={marker} />;
    return (
      <group key={key} name={word} position={marker.position} quaternion={marker.quaternion}>
        {marker.door ? <Hinge door={marker.door}>{content}</Hinge> : content}
      </group>
    );
  });
}

function Hinge({ door, children }: { readonly door: LevelDoor; readonly children: ReactNode }): ReactElement {
  const group = useRef<Group>(null);
  useFrame(() => group.current?.rotation.set(0, door.angle, 0));
  return <group ref={group}>{children}</group>;
}
