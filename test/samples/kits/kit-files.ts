import { readFileSync } from "node:fs";
import { FACES } from "../../../src/topology/space.ts";
import { marianPrototypes } from "../side-scores.ts";

/** The kit file for a sample kit, as if it stood in that kit's folder. */
export function kitFileFor(name) {
  const document = JSON.parse(readFileSync(new URL(`${name}.json`, import.meta.url), "utf8"));
  return {
    ...document,
    ...(name === "marian42-city" && authorsConnectors()),
  };
}

/** The author's data stays with his kit, so it is translated here instead of being copied. */
function authorsConnectors() {
  const prototypes = Object.entries(marianPrototypes());
  const faces = prototypes.flatMap(([, prototype]) => Object.values(prototype.faces));
  const sides = faces.filter((face) => "symmetric" in face);
  const sockets = [
    ...sides.map((side) => [
      labelOf(side),
      { fits: [...new Set(sides.filter((other) => mayMeet(side, other)).map(labelOf))] },
    ]),
    ...faces
      .filter((face) => "invariant" in face)
      .map(({ connector, invariant }) => [`v${connector}`, invariant ? {} : { turns: 4 }]),
  ];
  const names = new Set(prototypes.map(([name]) => name));
  return {
    sockets: Object.fromEntries(sockets),
    modules: prototypes.map(([name, { mesh, probability, faces }]) => ({
      name,
      ...(mesh ? { mesh } : { empty: true }),
      weight: probability,
      cells: [1, 1, 1],
      sockets: Object.fromEntries(FACES.map((face) => [face, labelOf(faces[face])])),
    })),
    exclude: prototypes.flatMap(([name, { faces }]) =>
      FACES.flatMap((face) =>
        faces[face].excluded.filter((other) => names.has(other)).map((other) => [name, other, face]),
      ),
    ),
  };
}

function labelOf(face) {
  // Unity turns the other way.
  if ("invariant" in face) return `v${face.connector}${face.invariant ? "" : `@${-face.rotation & 3}`}`;
  const hand = face.symmetric ? "" : face.flipped ? "R" : "L";
  return `${face.connector}${hand}${face.walkable ? " walk" : ""}${face.enforceWalkableNeighbor ? " on" : ""}`;
}

function mayMeet(a, b) {
  const leadsOn = (from, to) => !from.enforceWalkableNeighbor || to.walkable;
  return (
    a.connector === b.connector && (a.symmetric || a.flipped !== b.flipped) && leadsOn(a, b) && leadsOn(b, a)
  );
}
