import fc from "fast-check";
import { CELL_ORDERS, RECOVERIES } from "../../../src/solver/index.ts";

const small = (min, max) => fc.integer({ min, max });
const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const joined = (...parts) => fc.tuple(...parts).map((each) => Object.assign({}, ...each));
const oneKeyOf = (choices) =>
  fc.oneof(...Object.entries(choices).map(([key, value]) => value.map((chosen) => ({ [key]: chosen }))));

export const solverSettings = fc.record({
  recovery: fc.constantFrom(...RECOVERIES),
  cellOrder: fc.constantFrom(...CELL_ORDERS),
  backtracks: small(0, 4),
  blockCells: small(4, 20),
});

export const wrapping = fc.oneof(fc.constant([]), fc.subarray(["x", "z"]), fc.subarray(["x", "y", "z"]));

/** For each type of constraint, any that suits this kit and size. */
export function constraintsFor({ modules }, size) {
  const tags = [...new Set(modules.flatMap((module) => module.tags))];
  const someOf = (names) =>
    fc.oneof(
      fc.constantFrom(...names),
      fc.subarray(names, { minLength: 1, maxLength: Math.min(2, names.length) }),
    );
  const selector = oneKeyOf({
    module: someOf(modules.map(({ name }) => name)),
    ...(tags.length > 0 && { tag: someOf(tags) }),
  });
  const cell = fc.tuple(...size.map((length) => small(-1, length - 1)));
  const area = fc.oneof(
    fc.constant("edge"),
    fc.record({ from: cell, to: cell }),
    fc.record({ cells: fc.array(cell, { maxLength: 3 }) }),
  );
  const offset = fc.tuple(small(-2, 2), size[1] > 1 ? small(-1, 1) : fc.constant(0), small(-2, 2));
  const range = (values) =>
    fc.oneof(
      oneKeyOf({ min: values, max: values }),
      fc.tuple(values, values).map((ends) => ({ min: Math.min(...ends), max: Math.max(...ends) })),
    );
  const roads = fc.constant({ over: { sockets: ["road"] } });
  const network = fc.oneof(roads, joined(roads, selector), joined(fc.constant({ over: "touch" }), selector));
  const kinds = {
    pin: joined(selector, fc.record({ cell, turns: sometimes(small(0, 3)) })),
    position: joined(selector, oneKeyOf({ only: area, never: area, fill: area })),
    mask: fc.record({ area: fc.record({ cells: fc.array(cell, { minLength: 1, maxLength: 2 }) }) }),
    count: joined(
      selector,
      range(small(0, 4)),
      fc.record({ in: sometimes(area), per: sometimes(fc.tuple(small(1, 4), small(1, 2), small(1, 4))) }),
    ),
    run: joined(
      selector,
      fc.record({ max: small(1, 3), along: sometimes(fc.subarray(["x", "y", "z"], { minLength: 1 })) }),
    ),
    distance: joined(
      selector,
      range(fc.constantFrom(1, 1.5, 2, 2.5, 3)),
      fc.record({ to: sometimes(selector) }),
    ),
    placing: joined(
      selector,
      oneKeyOf({ forces: selector, bans: selector }),
      oneKeyOf({
        at: fc.array(
          offset.filter((steps) => steps.some(Boolean)),
          { minLength: 1, maxLength: 2 },
        ),
        within: fc.record({ from: offset, to: offset }),
        in: area,
      }),
      fc.record({ turned: fc.boolean() }),
    ),
    connected: network,
    loops: network,
    "no-loops": network,
    path: joined(
      roads,
      fc.oneof(fc.constant({}), range(small(2, 8))),
      fc.oneof(fc.constant({ loop: true }), fc.record({ from: sometimes(area), to: sometimes(area) })),
    ),
    symmetry: fc.record({ kind: fc.constantFrom("mirror-x", "mirror-z", "half-turn") }),
  };
  return Object.fromEntries(
    Object.entries(kinds).map(([type, fields]) => [type, fields.map((chosen) => ({ type, ...chosen }))]),
  );
}

/** A pin in a masked cell is bad input, and so is no subject for these tests. */
export function withoutMaskedPins(scene, cells) {
  const isThere = ({ cell }) =>
    cells.some((at) =>
      at.every((value, axis) => value === (cell[axis] + scene.size[axis]) % scene.size[axis]),
    );
  return { ...scene, constraints: scene.constraints.filter((spec) => spec.type !== "pin" || isThere(spec)) };
}
