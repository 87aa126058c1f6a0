import { defineRequirement, lacking, tag } from "../requirement.ts";

export const order = defineRequirement({
  type: "order",
  summary: "The key is reached without passing the door, and the exit only through it",
  parameters: {
    from: tag("Where the walker starts"),
    key: tag("What must be reached first"),
    door: tag("What the key opens"),
    to: tag("What lies behind the door"),
  },
  defaults: { from: "entrance", key: "key", door: "door", to: "exit" },

  steer({ from, key, door, to }, brief) {
    brief.join(from, key);
    brief.join(from, to);
    brief.enclose(to, { gate: door, maxEntrances: 1 });
  },

  verify({ from, key, door, to }, survey) {
    const wanted = `"${key}" before "${door}" before "${to}"`;
    const lack = lacking(survey, [from, key, door, to], wanted, ["faults"]);
    if (lack) return lack;
    const [starts, keys, goals] = [from, key, to].map((tag) => survey.tagged(tag));
    const doors = survey.covered(door);
    const faults = starts.flatMap((start) => {
      const [shut, open] = [survey.reach([start], doors), survey.reach([start])];
      return [
        ...keys
          .filter((cell) => !survey.isIn(shut, cell))
          .map((cell) => ({ cell, text: `"${key}" is out of reach with "${door}" shut` })),
        ...goals
          .filter((cell) => survey.isIn(shut, cell))
          .map((cell) => ({ cell, text: `"${to}" is reached with "${door}" shut` })),
        ...goals
          .filter((cell) => !survey.isIn(open, cell))
          .map((cell) => ({ cell, text: `"${to}" is out of reach` })),
      ];
    });
    const walks = [survey.walkAvoiding(starts[0], keys[0], doors), survey.walk(keys[0], goals[0])];
    return {
      ok: faults.length === 0,
      measured: [...new Set(faults.map(({ text }) => text))].join("; ") || "in that order",
      wanted,
      measures: { faults: faults.length },
      cells: survey.coordinates(
        faults.length > 0 ? faults.map(({ cell }) => cell) : [...starts, ...keys, ...doors, ...goals],
      ),
      lines: walks.flatMap((walk) => (walk ? [walk.points] : [])),
    };
  },
});
