import { useFrame } from "@react-three/fiber";
import { type ReactNode, useMemo } from "react";
import { Plane, Vector3 } from "three";
import { centreOfCell } from "../../index.ts";
import { useView } from "../state/view-store.ts";
import { useSpace } from "./shown-level.ts";

/** Marks and labels show through walls, but should not through a planet: what lies behind this plane is cut. */
export const HORIZON = [new Plane()];

const OUT_OF_THE_WAY = 1e9;

export function HorizonTracking(): ReactNode {
  const space = useSpace();
  const showsLevel = useView(({ tab }) => tab !== "Kit");
  const radius = useMemo(
    () =>
      space.topology?.type === "sphere" ? new Vector3(...centreOfCell(space, [0, 0, 0])).length() : undefined,
    [space],
  );
  useFrame(({ camera: { position } }) => {
    HORIZON[0].normal.copy(position).normalize();
    HORIZON[0].constant = radius && showsLevel ? -(radius ** 2) / position.length() : OUT_OF_THE_WAY;
  });
  return null;
}
