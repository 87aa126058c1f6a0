import { useFrame } from "@react-three/fiber";
import { type ReactNode, useMemo } from "react";
import { Plane, Vector3 } from "three";
import { centreOfCell } from "../../index.ts";
import { useView } from "../state/view-store.ts";
import { useSpace } from "./shown-level.ts";

/** Marks and labels show through walls. On a sphere, this clipping plane hides those on the far side. */
export const HORIZON = [new Plane()];

const NO_CLIPPING_DISTANCE = 1e9;

/** Inside the canvas: keeps `HORIZON` at the sphere's horizon as the camera sees it. */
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
    HORIZON[0].constant = radius && showsLevel ? -(radius ** 2) / position.length() : NO_CLIPPING_DISTANCE;
  });
  return null;
}
