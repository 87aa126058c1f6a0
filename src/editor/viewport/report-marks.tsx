import { type ReactNode, useMemo } from "react";
import {
  type Agent,
  type Level,
  levelOf,
  listMarkers,
  type Navmesh,
  type Obstacle,
  type Report,
  type Vec3,
} from "../../index.ts";
import { NavmeshHelper } from "../../three/index.ts";
import { useSeedBatch } from "../actions/seed-batch.ts";
import { COLOURS, teamColour } from "../colours.ts";
import { distinctCells, isInside, isOneOf } from "../scene/cells.ts";
import { touching, unknownPlacements } from "../scene/edits.ts";
import { landmarksIn } from "../scene/landmarks.ts";
import { markerAt, type NamedMarker, nameMarkers } from "../scene/marker-names.ts";
import { useCurrentCheck } from "../state/checks.ts";
import { useNotice } from "../state/notices.ts";
import { useProject } from "../state/project-store.ts";
import { type ChecklistRow, useView } from "../state/view-store.ts";
import { cellWireframes, floorEdges, Lines, Patches } from "./cell-marks.tsx";
import { isStartTag } from "./marker-label.tsx";
import { Tint } from "./modules.tsx";
import { Polylines } from "./polylines.tsx";
import { useSpace } from "./shown-level.ts";
import { useDisposable } from "./use-disposable.ts";

/** What the viewport shows for a row of the checklist. */
interface RowHighlight {
  readonly ok: boolean;
  readonly cells: readonly Vec3[];
  readonly lines?: readonly (readonly Vec3[])[];
  readonly obstacles?: readonly Obstacle[];
}

/** The requirements about where one can walk. Highlighting one also shows the navmesh that it was measured on. */
const NAVMESH_REQUIREMENTS = [
  "reachable",
  "storeys",
  "enclosed",
  "routes",
  "chokes",
  "links",
  "no-dead-ends",
  "approaches",
  "relief",
];

/** The navmesh, the paths, the faults, and the cells and lines of the checklist's highlighted row. */
export function ReportMarks({ level }: { readonly level: Level }): ReactNode {
  const { kit, scene } = useProject();
  const { report, navmesh } = useCurrentCheck() ?? {};
  const [row, showsNavmesh, showsPaths] = [
    useView((view) => view.highlightedRow),
    useView((view) => view.showsNavmesh),
    // The links of the Rooms tab are lines too.
    useView((view) => view.showsPaths && view.tab !== "Rooms"),
  ];
  const isUnderHeatMap = [
    useView(({ tab }) => tab === "Seeds"),
    useSeedBatch(({ heatMapTag }) => heatMapTag),
  ].every(Boolean);
  const noticeCells = useNotice(({ notice }) => notice?.cells);

  const highlight = useMemo(() => report && row && highlightFor(row, report, kit.agent), [report, row, kit]);
  const pathsByColour = useMemo(() => {
    const lines = new Map<string, (readonly Vec3[])[]>();
    for (const path of report?.paths ?? []) {
      const colour = colourOfPath(nameMarkers(kit, scene), path);
      lines.set(colour, [...(lines.get(colour) ?? []), path.points]);
    }
    return [...lines];
  }, [report, kit, scene]);
  const chosenPath = row && "path" in row ? report?.paths[row.path] : undefined;
  const lineColour = chosenPath ? colourOfPath(nameMarkers(kit, scene), chosenPath) : COLOURS.path;
  const stuck = useMemo(() => {
    const obstacles = highlight
      ? highlight.obstacles
      : report?.warnings.flatMap(({ obstacle }) => obstacle ?? []);
    return obstacles?.flatMap(({ position }) => outlineAgent(position, kit.agent)) ?? [];
  }, [highlight, report, kit]);
  const faulty = useMemo(() => {
    // In a cleared level every empty cell is a fault, which is not worth marking.
    const isCleared = scene.placements.every(({ locked }) => locked);
    const cells = isCleared ? [] : (report?.faults.flatMap((fault) => fault.cells) ?? []);
    return [...unknownPlacements(kit, scene).map(({ cell }) => cell), ...cells, ...(noticeCells ?? [])];
  }, [kit, scene, report, noticeCells]);
  const type =
    row && "requirement" in row && report?.requirements.find(({ name }) => name === row.requirement)?.type;

  return (
    <>
      {navmesh && (showsNavmesh || NAVMESH_REQUIREMENTS.includes(type || "")) && (
        <NavmeshOverlay navmesh={navmesh} />
      )}
      {showsPaths &&
        !highlight &&
        !isUnderHeatMap &&
        pathsByColour.map(([colour, lines]) => (
          <Polylines key={colour} lines={lines} colour={colour} width={2} />
        ))}
      {report && <MarkedCells level={level} cells={report.fallbackCells} colour={COLOURS.fallback} />}
      <MarkedCells level={level} cells={faulty} colour={COLOURS.fault} />
      {highlight && (
        <MarkedCells
          level={level}
          cells={highlight.cells}
          colour={highlight.ok ? COLOURS.good : COLOURS.fault}
        />
      )}
      <Polylines lines={stuck} colour={COLOURS.fault} width={3} />
      {highlight?.lines && (
        <Polylines lines={highlight.lines} colour={highlight.ok ? lineColour : COLOURS.fault} width={3} />
      )}
    </>
  );
}

function colourOfPath(markers: readonly NamedMarker[], { spawn }: Report["paths"][number]): string {
  const team = markerAt(markers, spawn, "spawn")?.team;
  return team === undefined ? COLOURS.path : teamColour(team);
}

function highlightFor(row: ChecklistRow, report: Report, agent: Agent): RowHighlight | undefined {
  if ("requirement" in row) return report.requirements.find(({ name }) => name === row.requirement);
  if ("measure" in row) {
    const { lines = [], position } = report.measures?.find(({ name }) => name === row.measure) ?? {};
    return { ok: true, cells: [], lines: [...lines, ...(position ? outlineAgent(position, agent) : [])] };
  }
  if ("path" in row) {
    const path = report.paths[row.path];
    if (!path) return undefined;
    const cells = [path.spawn, path.objective, ...path.chokes];
    return { ok: path.complete, cells, lines: [path.points], obstacles: path.obstacle && [path.obstacle] };
  }
  const fault = "fault" in row ? report.faults[row.fault] : report.warnings[row.warning];
  return fault && { ok: false, cells: fault.cells, obstacles: fault.obstacle && [fault.obstacle] };
}

const RING_SEGMENTS = 24;

/** The agent's outline where it gets stuck: a ring at its feet and one at its head, joined by a line. */
function outlineAgent([x, y, z]: Vec3, { radius, height }: Agent): Vec3[][] {
  const ring = (ringY: number): Vec3[] =>
    Array.from({ length: RING_SEGMENTS + 1 }, (_, at) => {
      const angle = (2 * Math.PI * at) / RING_SEGMENTS;
      return [x + radius * Math.cos(angle), ringY, z + radius * Math.sin(angle)];
    });
  return [
    ring(y),
    ring(y + height),
    [
      [x, y, z],
      [x, y + height, z],
    ],
  ];
}

/** More wireframes than this would hide one another, so only the outline of the area is drawn. */
const MAX_WIREFRAMES = 60;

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
  const storey = useView((view) => view.storey ?? Infinity);
  const marks = useMemo(() => {
    const distinct = distinctCells(cells).filter((cell) => isInside(cell, space.size) && cell[1] <= storey);
    return {
      level: {
        ...level,
        placements: distinct.length > 0 ? level.placements.filter(touching(level.kit, distinct)) : [],
      },
      patches: distinct.map((cell) => ({ cell, colour })),
      lines:
        distinct.length > MAX_WIREFRAMES
          ? floorEdges(space, distinct, "rim")
          : cellWireframes(space, distinct),
    };
  }, [level, space, cells, colour, storey]);
  return (
    <>
      <Tint level={marks.level} colour={colour} />
      <Patches space={space} patches={marks.patches} opacity={0.3} />
      <Lines points={marks.lines} colour={colour} />
    </>
  );
}

/** What can be reached from the landmarks is bright, and floor that is cut off is faint. */
function NavmeshOverlay({ navmesh: { polygons } }: { readonly navmesh: Navmesh }): ReactNode {
  const { kit, scene } = useProject();
  const storey = useView((view) => view.storey ?? Infinity);
  const [reached, cutOff] = useMemo(() => {
    const landmarks = [
      ...listMarkers(levelOf(kit, scene), []).filter(({ tag }) => isStartTag(tag)),
      ...landmarksIn(kit, scene).map(({ tag, placement: { cell } }) => ({ tag, cell })),
    ];
    const isStart = isOneOf(landmarks.filter(({ tag }) => tag === landmarks[0].tag).map(({ cell }) => cell));
    const found = new Set(polygons.filter(({ cell }) => landmarks.length === 0 || isStart(cell)));
    for (const { links } of found) for (const { to } of links) found.add(polygons[to]);
    return [true, false].map((wanted) =>
      polygons.filter((polygon) => polygon.cell[1] <= storey && found.has(polygon) === wanted),
    );
  }, [polygons, kit, scene, storey]);
  const bright = useDisposable(() => new NavmeshHelper({ polygons: reached }, { opacity: 0.45 }), [reached]);
  const faint = useDisposable(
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
