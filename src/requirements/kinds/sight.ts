import { z } from "zod";
import { centreOfCell } from "../../kit/posing/cells.ts";
import { distanceBetween, lerp } from "../../navigation/polygon.ts";
import { cast, solidsAmong } from "../../navigation/rays.ts";
import type { Vec3 } from "../../topology/space.ts";
import { judgeRace, pairsOf } from "../brief.ts";
import { defineRequirement, lacking, tag } from "../requirement.ts";
import type { Survey } from "../survey.ts";
import { counted } from "../wording.ts";

/** Where eyes are put along each side of a cell, in cells from its centre. */
const STATIONS = [0, -0.22, 0.22, -0.44, 0.44];

export const sight = defineRequirement({
  type: "sight",
  summary: "The spawns cannot see each other, nor the attackers an objective",
  parameters: {
    from: tag("The spawns"),
    to: tag("What the attackers must not see"),
    eye: z.number().positive().max(1).describe("Eye height, as a share of the agent's height"),
  },
  defaults: { from: "spawn", to: "objective", eye: 0.9 },

  steer({ from, to }, brief) {
    brief.join(from, to);
    brief.hidden = { from, to };
  },

  verify({ from, to, eye }, survey) {
    const wanted = "no open line";
    const lack = lacking(survey, [from, to], wanted, ["open"]);
    if (lack) return lack;
    const [starts, goals] = [survey.tagged(from), survey.tagged(to)];
    const pairs = [
      ...pairsOf(starts),
      ...attackersAmong(starts, goals, survey).flatMap((start) => goals.map((goal) => [start, goal])),
    ];
    const looks = pairs.map((cells) => ({
      cells,
      ...look(cells, eye * survey.level.kit.agent.height, survey),
    }));
    const open = looks.filter((look) => look.open);
    const shown = open.length > 0 ? open : looks;
    return {
      ok: open.length === 0,
      measured: counted(open.length, "open line"),
      wanted,
      measures: { open: open.length },
      cells: survey.coordinates(shown.flatMap(({ cells }) => cells)),
      lines: shown.map(({ line }) => line),
    };
  },
});

/** Of two teams, the one with more to walk. Where that cannot be told, every team counts. */
function attackersAmong(starts: number[], goals: number[], survey: Survey): number[] {
  if (starts.length !== 2) return starts;
  const lengths = starts.map((start) => goals.flatMap((goal) => survey.walk(start, goal)?.length ?? []));
  return lengths.every((team) => team.length === goals.length)
    ? [starts[judgeRace(lengths).attackers]]
    : starts;
}

/** An open line between two cells, or else the line between their centres up to what stops it. */
function look(cells: readonly number[], eye: number, survey: Survey): { open: boolean; line: Vec3[] } {
  const { cellSize } = survey.level.kit;
  const [here, there] = cells.map((cell) => {
    const [x, floor, z] = centreOfCell(survey.level, survey.grid.cellAt(cell));
    const y = (survey.spotIn(cell)?.point[1] ?? floor) + eye;
    return STATIONS.flatMap((dx) =>
      STATIONS.map((dz): Vec3 => [x + dx * cellSize[0], y, z + dz * cellSize[2]]),
    );
  });
  const solids = solidsAmong(survey.solids, [...here, ...there]);
  for (const from of here) {
    for (const to of there) {
      const hit = cast(solids, from, to, "any");
      if (!hit) return { open: true, line: [from, to] };
      // What stopped this line will most likely stop the next.
      solids.unshift(...solids.splice(solids.indexOf(hit.solid), 1));
    }
  }
  const reach = cast(solids, here[0], there[0], "nearest")?.distance ?? 0;
  return {
    open: false,
    line: [here[0], lerp(here[0], there[0], reach / distanceBetween(here[0], there[0]))],
  };
}
