import { type ReactNode, useMemo } from "react";
import { Box3, DoubleSide, Vector3 } from "three";
import { centreOfCell, type Face, type Kit, type Module, outlineOfCell, type Vec3 } from "../../index.ts";
import { activeModule } from "../actions/editing.ts";
import { nameSocket, socketColour } from "../scene/sockets.ts";
import { useProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";
import { Anchor } from "./anchors.tsx";
import { cellAbove, edgesOf, geometryThrough, lerp, triangleFan } from "./cell-marks.tsx";
import { FROM_SIDE } from "./framing.ts";
import { Lighting } from "./lighting.tsx";
import { Modules } from "./modules.tsx";
import { Orbit } from "./orbit.tsx";
import { singleModuleLevel } from "./thumbnails.ts";
import { useDisposable } from "./use-disposable.ts";

/** The faces around a cell's outline, from its first corner on. */
const SIDES = {
  square: ["+x", "-z", "-x", "+z"],
  hex: ["+x", "-w", "-z", "-x", "+w", "+z"],
  triangle: ["+x", "-x", "+z"],
};

/** How far a plate is from its face, in cell widths, so that it does not hide the module. */
const PLATE_OFFSET = 0.2;
/** A plate's size, as a share of its face's. */
const PLATE_SCALE = 0.94;
/** Where a plate's rim begins, as a share of the way from its centre to its edge. */
const RIM_START = 0.96;
/** The margin around the plates when they are framed, as a share of their extent. */
const FRAME_MARGIN = 0.08;

/** A coloured polygon beside one face of a module, which stands for that face's socket. */
interface Plate {
  readonly key: string;
  readonly face: Face;
  readonly socket: string;
  /** Whether it belongs to the module's first cell. Only those faces can be chosen. */
  readonly isAnchor: boolean;
  readonly centre: Vec3;
  readonly corners: readonly Vec3[];
}

function useShownModule(): { kit: Kit; module: Module; plates: Plate[] } {
  const { kit } = useProject();
  const module = activeModule(
    kit,
    useView((view) => view.module),
  );
  return useMemo(() => ({ kit, module, plates: facePlates(kit, module) }), [kit, module]);
}

/** One module, with a coloured plate beside each face. */
export function ModuleView(): ReactNode {
  const { kit, module, plates } = useShownModule();
  const chosen = useView((view) => view.face);
  const level = useMemo(() => singleModuleLevel(kit, module), [kit, module]);
  // Compared as text, so that the camera stays put when the next module has the same shape.
  const cornersJson = JSON.stringify(plates.flatMap(({ corners }) => corners));
  const bounds = useMemo(() => {
    const box = new Box3().setFromArray(JSON.parse(cornersJson).flat());
    return box.expandByVector(box.getSize(new Vector3()).multiplyScalar(FRAME_MARGIN));
  }, [cornersJson]);
  return (
    <>
      <Lighting bounds={bounds} />
      <Modules level={level} />
      <Orbit bounds={bounds} direction={FROM_SIDE} />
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
        {nameSocket(kit, socket)}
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
  const pane = useDisposable(() => geometryThrough(triangleFan(corners)), [corners]);
  const rim = useDisposable(
    () =>
      geometryThrough(
        edgesOf(corners).flatMap(([a, b]) =>
          triangleFan([a, b, lerp(centre, b, RIM_START), lerp(centre, a, RIM_START)]),
        ),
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

function facePlates(kit: Kit, module: Module): Plate[] {
  const space = singleModuleLevel(kit, module);
  const cells = [{ offset: [0, 0, 0] as const, sockets: module.sockets }, ...(module.otherCells ?? [])];
  return cells.flatMap(({ offset, sockets }, part) => {
    const [floor, ceiling] = [offset, cellAbove(offset)].map((cell) => outlineOfCell(space, cell));
    const cellCentre = lerp(centreOfCell(space, offset), centreOfCell(space, cellAbove(offset)), 0.5);
    const sides = SIDES[kit.cell ?? "square"].map((face, at): [string, Vec3[]] => {
      const next = (at + 1) % floor.length;
      return [face, [floor[at], floor[next], ceiling[next], ceiling[at]]];
    });
    const faces = [...sides, ["+y", ceiling], ["-y", floor]] as [Face, Vec3[]][];
    return faces.flatMap(([face, outline]): Plate | [] => {
      if (!kit.sockets.has(sockets[face])) return [];
      const faceCentre = outline.reduce((mean, corner, at) => lerp(mean, corner, 1 / (at + 1)));
      const outwards = new Vector3(...faceCentre)
        .sub(new Vector3(...cellCentre))
        .setLength(PLATE_OFFSET * kit.cellSize[0]);
      const moved = (point: Vec3): Vec3 => new Vector3(...point).add(outwards).toArray();
      const corners = outline.map((corner) => moved(lerp(faceCentre, corner, PLATE_SCALE)));
      return {
        key: `${part} ${face}`,
        face,
        socket: sockets[face],
        isAnchor: part === 0,
        centre: moved(faceCentre),
        corners,
      };
    });
  });
}
