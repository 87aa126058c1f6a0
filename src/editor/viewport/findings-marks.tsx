import { Line } from "@react-three/drei";
import { type ReactNode, useMemo } from "react";
import type { Level, Navmesh, Report, Vec3 } from "../../index.ts";
import { NavmeshHelper } from "../../three/index.ts";
import { useSurvey } from "../actions/surveying.ts";
import { COLOURS } from "../colours.ts";
import { amongst, isInside } from "../scene/cells.ts";
import { strays, touching } from "../scene/edits.ts";
import { landmarksIn } from "../scene/landmarks.ts";
import { useCurrentFindings } from "../state/findings.ts";
import { useNotice } from "../state/notices.ts";
import { useProject } from "../state/project-store.ts";
import { type Evidence, useView } from "../state/view-store.ts";
import { cagesOf, floorEdgesOf, Lines, Patches } from "./cell-marks.tsx";
import { Tint } from "./modules.tsx";
import { useOwned } from "./owned.ts";
import { useSpace } from "./shown-level.ts";

interface Exhibit {
  readonly ok: boolean;
  readonly cells: readonly Vec3[];
  readonly lines?: readonly (readonly Vec3[])[];
}

/** Requirements about where one can walk are hard to read without the floor that they were judged on. */
const JUDGED_ON_THE_FLOOR = ["reachable", "storeys", "enclosed", "routes", "chokes"];

/** The navmesh, the paths, what is wrong, and the evidence for the checklist's chosen row. */
export function FindingsMarks({ level }: { readonly level: Level }): ReactNode {
  const { kit, scene } = useProject();
  const { report, navmesh } = useCurrentFindings() ?? {};
  const [evidence, showsNavmesh, showsPaths] = [
    useView((view) => view.evidence),
    useView((view) => view.showsNavmesh),
    useView((view) => view.showsPaths),
  ];
  const isUnderHeatMap = [useView(({ tab }) => tab === "Seeds"), useSurvey(({ heat }) => heat)].every(
    Boolean,
  );
  const blamed = useNotice(({ notice }) => notice?.cells);

  const exhibit = useMemo(() => report && evidence && exhibitOf(evidence, report), [report, evidence]);
  const paths = useMemo(() => report?.paths.map(({ points }) => points) ?? [], [report]);
  const faulty = useMemo(() => {
    // A cleared level is all faults, and none of them news.
    const isCleared = scene.placements.every(({ locked }) => locked);
    const cells = isCleared ? [] : (report?.faults.flatMap((fault) => fault.cells) ?? []);
    return [...strays(kit, scene).map(({ cell }) => cell), ...cells, ...(blamed ?? [])];
  }, [kit, scene, report, blamed]);
  const type =
    evidence &&
    "requirement" in evidence &&
    report?.requirements.find(({ name }) => name === evidence.requirement)?.type;

  return (
    <>
      {navmesh && (showsNavmesh || JUDGED_ON_THE_FLOOR.includes(type || "")) && <Floor navmesh={navmesh} />}
      {showsPaths && !exhibit && !isUnderHeatMap && (
        <Polylines lines={paths} colour={COLOURS.path} width={2} />
      )}
      {report && <MarkedCells level={level} cells={report.fallbackCells} colour={COLOURS.fallback} />}
      <MarkedCells level={level} cells={faulty} colour={COLOURS.fault} />
      {exhibit && (
        <MarkedCells level={level} cells={exhibit.cells} colour={exhibit.ok ? COLOURS.good : COLOURS.fault} />
      )}
      {exhibit?.lines && (
        <Polylines lines={exhibit.lines} colour={exhibit.ok ? COLOURS.path : COLOURS.fault} width={3} />
      )}
    </>
  );
}

function exhibitOf(evidence: Evidence, { requirements, paths, faults }: Report): Exhibit | undefined {
  if ("requirement" in evidence) return requirements.find(({ name }) => name === evidence.requirement);
  if ("fault" in evidence)
    return faults[evidence.fault] && { ok: false, cells: faults[evidence.fault].cells };
  const path = paths[evidence.path];
  return (
    path && { ok: path.complete, cells: [path.spawn, path.objective, ...path.chokes], lines: [path.points] }
  );
}

/** Cages would hide one another beyond this many. */
const MOST_CAGES = 60;

export function MarkedCells({
  level,
  cells,
  colour,
}: {
  readonly level: Level;
  readonly cells: readonly Vec3[];
  readonly colour: string;
}): ReactNode {
  const space = useSpace();
  const marks = useMemo(() => {
    const distinct = [...new Map(cells.map((cell) => [String(cell), cell])).values()].filter((cell) =>
      isInside(cell, space.size),
    );
    return {
      level: {
        ...level,
        placements: distinct.length > 0 ? level.placements.filter(touching(level.kit, distinct)) : [],
      },
      patches: distinct.map((cell) => ({ cell, colour })),
      lines: distinct.length > MOST_CAGES ? floorEdgesOf(space, distinct, "rim") : cagesOf(space, distinct),
    };
  }, [level, space, cells, colour]);
  return (
    <>
      <Tint level={marks.level} colour={colour} />
      <Patches space={space} patches={marks.patches} opacity={0.3} />
      <Lines points={marks.lines} colour={colour} />
    </>
  );
}

/** What can be reached from the landmarks is bright, and the rest, such as roofs, is faint. */
function Floor({ navmesh: { polygons } }: { readonly navmesh: Navmesh }): ReactNode {
  const { kit, scene } = useProject();
  const storey = useView((view) => view.storey ?? Infinity);
  const [reached, cutOff] = useMemo(() => {
    const landmarks = landmarksIn(kit, scene);
    const isStart = amongst(
      landmarks.filter(({ tag }) => tag === landmarks[0].tag).map(({ placement }) => placement.cell),
    );
    const found = new Set(polygons.filter(({ cell }) => landmarks.length === 0 || isStart(cell)));
    for (const { links } of found) for (const { to } of links) found.add(polygons[to]);
    return [true, false].map((wanted) =>
      polygons.filter((polygon) => polygon.cell[1] <= storey && found.has(polygon) === wanted),
    );
  }, [polygons, kit, scene, storey]);
  const bright = useOwned(() => new NavmeshHelper({ polygons: reached }, { opacity: 0.45 }), [reached]);
  const faint = useOwned(
    () => new NavmeshHelper({ polygons: cutOff }, { color: "#59616e", opacity: 0.25 }),
    [cutOff],
  );
  return (
    <>
      <primitive object={bright} />
      <primitive object={faint} />
    </>
  );
}

interface PolylinesProps {
  readonly lines: readonly (readonly Vec3[])[];
  readonly colour: string;
  /** In pixels. */
  readonly width: number;
}

/** Drawn over everything, on a dark edge, so that they read on any kit. */
function Polylines({ lines, colour, width }: PolylinesProps): ReactNode {
  const points = useMemo(
    () => lines.flatMap((line) => line.slice(1).flatMap((point, at) => [line[at], point])),
    [lines],
  );
  if (points.length === 0) return null;
  const shared = { points, segments: true, depthTest: false, transparent: true, toneMapped: false };
  return (
    <>
      <Line {...shared} color="#1b1406" opacity={0.45} lineWidth={width + 2} renderOrder={4} />
      <Line {...shared} color={colour} lineWidth={width} renderOrder={5} />
    </>
  );
}
