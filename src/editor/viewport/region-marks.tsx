import { type ReactNode, useMemo } from "react";
import { centreOfCell, type Vec3 } from "../../index.ts";
import { locateRegions } from "../../tools/index.ts";
import { distinctColour } from "../colours.ts";
import { absoluteCell, allCells } from "../scene/cells.ts";
import { cellsOfArea } from "../scene/region-edits.ts";
import { useProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";
import { Anchor } from "./anchors.tsx";
import { floorEdges, Lines, Patches } from "./cell-marks.tsx";
import { useSpace } from "./shown-level.ts";

/** Invalid settings have no cells to show. The checklist says what is wrong with them. */
function emptyOnError<Item>(find: () => Item[]): Item[] {
  try {
    return find();
  } catch {
    return [];
  }
}

/** The cells of each of the scene's regions. */
export function useRegionCells(): (readonly Vec3[])[] {
  const { kit, scene } = useProject();
  return useMemo(
    () =>
      emptyOnError(() => {
        const regionOf = locateRegions(kit, scene);
        const cells = (scene.regions ?? []).map((): Vec3[] => []);
        for (const cell of cells.length > 0 ? allCells(scene.size) : []) cells[regionOf(cell)]?.push(cell);
        return cells;
      }),
    [kit, scene],
  );
}

/** The regions, or the painted weights while they are being painted. */
export function RegionMarks(): ReactNode {
  const { kit, scene } = useProject();
  const regions = useRegionCells();
  const showsWeights = useView(({ tool }) => tool === "weight");
  const groups = useMemo(
    () =>
      showsWeights
        ? emptyOnError(() => (scene.multipliers ?? []).map((each) => cellsOfArea(kit, scene, each.in)))
        : regions,
    [kit, scene, regions, showsWeights],
  );
  return [...groups.keys()].map((index) => (
    <ColouredArea key={index} cells={groups[index]} colour={distinctColour(index + Number(showsWeights))} />
  ));
}

function ColouredArea({
  cells,
  colour,
}: {
  readonly cells: readonly Vec3[];
  readonly colour: string;
}): ReactNode {
  const space = useSpace();
  const storey = useView((view) => view.storey ?? 0);
  const [patches, rim] = useMemo(() => {
    const floor = cells.filter(([, y]) => y === storey);
    return [floor.map((cell) => ({ cell, colour })), floorEdges(space, floor, "rim")];
  }, [space, cells, colour, storey]);
  return (
    <>
      <Patches space={space} patches={patches} opacity={0.36} />
      <Lines points={rim} colour={colour} />
    </>
  );
}

export function RegionLabels(): ReactNode {
  const space = useSpace();
  const { regions = [], size } = useProject().scene;
  return regions.map(
    ({ name, centre }, index) =>
      centre && (
        <Anchor key={name} at={centreOfCell(space, absoluteCell(centre, size))}>
          <span className="sign">
            <i className="swatch" style={{ background: distinctColour(index) }} /> {name}
          </span>
        </Anchor>
      ),
  );
}
