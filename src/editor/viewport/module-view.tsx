import { type ReactNode, useMemo } from "react";
import { Box3, DoubleSide, Vector3 } from "three";
import { centreOfCell, type Face, type Kit, type Module, outlineOfCell, type Vec3 } from "../../index.ts";
import { heldModule } from "../actions/editing.ts";
import { socketColour } from "../scene/sockets.ts";
import { useProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";
import { Anchor } from "./anchors.tsx";
import { cellAbove, edgesOf, fanOf, geometryThrough, towards } from "./cell-marks.tsx";
import { FROM_ASIDE } from "./framing.ts";
import { Lighting } from "./lighting.tsx";
import { Modules } from "./modules.tsx";
import { Orbit } from "./orbit.tsx";
import { useOwned } from "./owned.ts";
import { levelShowing } from "./thumbnails.ts";

/** The faces round a cell's outline, from its first corner on. */
const SIDES = {
  square: ["+x", "-z", "-x", "+z"],
  hex: ["+x", "-w", "-z", "-x", "+w", "+z"],
  triangle: ["+x", "-x", "+z"],
};

/** How far a face stands off its cell, and how much of it is left, so that it hides nothing. */
const [STAND_OFF, SHRINK, RIM] = [0.2, 0.94, 0.96];

interface Plate {
  readonly key: string;
  readonly face: Face;
  readonly socket: string;
  readonly isAnchor: boolean;
  readonly centre: Vec3;
  readonly corners: readonly Vec3[];
}

function useShownModule(): { kit: Kit; module: Module; plates: Plate[] } {
  const { kit } = useProject();
  const module = heldModule(
    kit,
    useView((view) => view.module),
  );
  return useMemo(() => ({ kit, module, plates: platesOf(kit, module) }), [kit, module]);
}

/** One module, with a coloured plate off each face. */
export function ModuleView(): ReactNode {
  const { kit, module, plates } = useShownModule();
  const chosen = useView((view) => view.face);
  const level = useMemo(() => levelShowing(kit, module), [kit, module]);
  const numbers = JSON.stringify(plates.flatMap(({ corners }) => corners));
  const bounds = useMemo(() => {
    const box = new Box3().setFromArray(JSON.parse(numbers).flat());
    return box.expandByVector(box.getSize(new Vector3()).multiplyScalar(0.08));
  }, [numbers]);
  return (
    <>
      <Lighting bounds={bounds} />
      <Modules level={level} />
      <Orbit bounds={bounds} corner={FROM_ASIDE} />
      {plates.map((plate) => (
        <FacePlate
          key={plate.key}
          plate={plate}
          colour={socketColour(kit, plate.socket)}
          isChosen={plate.isAnchor && plate.face === chosen}
        />
      ))}
    </>
  );
}

export function ModuleLabels(): ReactNode {
  const { kit, plates } = useShownModule();
  const chosen = useView((view) => view.face);
  return plates.map(({ key, face, socket, centre, isAnchor }) => (
    <Anchor key={key} at={centre}>
      <button
        type="button"
        className="sign"
        tabIndex={-1}
        inert={!isAnchor}
        aria-label={`Face ${face}`}
        aria-pressed={isAnchor && face === chosen}
        onClick={() => setView({ face })}
      >
        <small>{face}</small> <i className="swatch" style={{ background: socketColour(kit, socket) }} />{" "}
        {socket}
      </button>
    </Anchor>
  ));
}

function FacePlate({
  plate,
  colour,
  isChosen,
}: {
  readonly plate: Plate;
  readonly colour: string;
  readonly isChosen: boolean;
}): ReactNode {
  const { centre, corners } = plate;
  const pane = useOwned(() => geometryThrough(fanOf(corners)), [corners]);
  const rim = useOwned(
    () =>
      geometryThrough(
        edgesOf(corners).flatMap(([a, b]) => fanOf([a, b, towards(centre, b, RIM), towards(centre, a, RIM)])),
      ),
    [centre, corners],
  );
  const look = {
    color: colour,
    side: DoubleSide,
    transparent: true,
    depthWrite: false,
    forceSinglePass: true,
    toneMapped: false,
  };
  return (
    <>
      <mesh geometry={pane}>
        <meshBasicMaterial {...look} opacity={isChosen ? 0.42 : 0.06} />
      </mesh>
      <mesh geometry={rim}>
        <meshBasicMaterial {...look} opacity={isChosen ? 1 : 0.75} />
      </mesh>
    </>
  );
}

function platesOf(kit: Kit, module: Module): Plate[] {
  const space = levelShowing(kit, module);
  const cells = [{ offset: [0, 0, 0] as const, sockets: module.sockets }, ...(module.otherCells ?? [])];
  return cells.flatMap(({ offset, sockets }, part) => {
    const [floor, ceiling] = [offset, cellAbove(offset)].map((cell) => outlineOfCell(space, cell));
    const middle = towards(centreOfCell(space, offset), centreOfCell(space, cellAbove(offset)), 0.5);
    const sides = SIDES[kit.cell ?? "square"].map((face, at): [string, Vec3[]] => {
      const next = (at + 1) % floor.length;
      return [face, [floor[at], floor[next], ceiling[next], ceiling[at]]];
    });
    const faces = [...sides, ["+y", ceiling], ["-y", floor]] as [Face, Vec3[]][];
    return faces.flatMap(([face, outline]): Plate | [] => {
      if (!kit.sockets.has(sockets[face])) return [];
      const own = outline.reduce((mean, corner, at) => towards(mean, corner, 1 / (at + 1)));
      const out = new Vector3(...own).sub(new Vector3(...middle)).setLength(STAND_OFF * kit.cellSize[0]);
      const moved = (point: Vec3): Vec3 => new Vector3(...point).add(out).toArray();
      const corners = outline.map((corner) => moved(towards(own, corner, SHRINK)));
      return {
        key: `${part} ${face}`,
        face,
        socket: sockets[face],
        isAnchor: part === 0,
        centre: moved(own),
        corners,
      };
    });
  });
}
