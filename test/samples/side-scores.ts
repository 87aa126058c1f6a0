import { readFileSync } from "node:fs";
import { samplePath } from "./samples.ts";

const SIDES = ["+x", "-x", "+z", "-z"];

/** For each module, a class for each side. "X:L" fits only "X:R"; any other class fits itself. */
export function labelledSides(kit) {
  if (kit !== "marian42-city") return JSON.parse(readFileSync(samplePath("kits", kit, "truth.json"), "utf8"));
  const classOf = ({ connector, symmetric, flipped }) => connector + (symmetric ? "" : flipped ? ":R" : ":L");
  return Object.fromEntries(
    Object.values(marianPrototypes())
      .filter(({ mesh }) => mesh)
      .map(({ mesh, faces }) => [
        mesh,
        Object.fromEntries(SIDES.map((side) => [side, classOf(faces[side])])),
      ]),
  );
}

export const marianPrototypes = () =>
  JSON.parse(readFileSync(samplePath("kits", "marian42-city", "sockets.json"), "utf8"));

/** Recall and precision, in percent, of what `levelwave kit --json` prints, over all pairs of labelled sides. */
export function scoreSides(summary, labels) {
  const fits = new Set(summary.fits.flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`]));
  const sides = Object.entries(labels).flatMap(([name, classes]) => {
    const module = summary.modules.find((each) => each.name === name);
    return SIDES.map((side) => ({ label: classes[side], socket: module?.sockets[side] }));
  });
  const partnerOf = (label) => label.replace(/:[LR]$/, (hand) => (hand === ":L" ? ":R" : ":L"));
  let [found, wanted, right] = [0, 0, 0];
  for (const [at, a] of sides.entries()) {
    for (const b of sides.slice(at)) {
      const [isFound, isWanted] = [fits.has(`${a.socket} ${b.socket}`), partnerOf(a.label) === b.label];
      found += Number(isFound);
      wanted += Number(isWanted);
      right += Number(isFound && isWanted);
    }
  }
  return { recall: (100 * right) / wanted, precision: (100 * right) / found };
}
