import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import * as deprecated from "../src/deprecated.ts";
import * as root from "../src/index.ts";
import * as moved from "../src/moved.ts";
import * as node from "../src/node/index.ts";
import * as solver from "../src/solver/index.ts";
import * as tools from "../src/tools/index.ts";
import { groupBy } from "../src/util/grouping.ts";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");

it("no type name is declared twice", () => {
  const files = readdirSync(new URL("../src", import.meta.url), { recursive: true });
  const declarations = files
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) =>
      [
        ...read(`src/${file}`).matchAll(
          /^ *(?:export )?(?:abstract )?(?:interface|type|class) (\w+)[ <](?!as )/gm,
        ),
      ].map(([, name]) => ({ name, file })),
    );
  expect(declarations).toContainEqual({ name: "Solver", file: expect.stringContaining("solver.ts") });
  expect([...groupBy(declarations, ({ name }) => name).values()].filter((same) => same.length > 1)).toEqual(
    [],
  );
});

it.each([
  ["levelwave", Object.keys(root).filter((name) => !(name in moved || name in deprecated))],
  ["levelwave/node", Object.keys(node)],
  ["levelwave/solver", Object.keys(solver)],
  ["levelwave/tools", Object.keys(tools)],
])("the API page lists every value of %s under that heading", (entry, names) => {
  const section = read("docs/api.md")
    .split(/^## /m)
    .find((text) => text.startsWith(`${entry}\n`));
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(section))).toEqual([]);
});
