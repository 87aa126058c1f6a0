// Each folder of the core may import only those before it. docs/architecture.md says why.
const core = [
  "util",
  "errors",
  "topology",
  "solver",
  "kit",
  "level",
  "navigation",
  "query",
  "scene",
  "verify",
  "layout",
  "furnishing",
  "generate",
  "io",
  "reporting",
  "worker",
];
// The files directly in src/ make up the root entry point.
const entryPoints = "^src/(index|(solver|tools|three|react|node)/index)\\.ts$";

const mayImport = (folder, allowed) => ({
  name: `${folder}-imports`,
  severity: "error",
  from: { path: `^src/${folder}/` },
  to: { path: "^src/", pathNot: [`^src/${folder}/`, ...allowed] },
});
const folders = (names) => names.map((name) => `^src/${name}/`);

module.exports = {
  forbidden: [
    ...core.map((folder, rank) => mayImport(folder, folders(core.slice(0, rank)))),
    mayImport("tools", folders(core)),
    mayImport("three", folders(core)),
    mayImport("react", folders([...core, "three"])),
    mayImport("node", folders(core)),
    mayImport("editor", [entryPoints]),
    mayImport("cli", [entryPoints]),
    {
      name: "no-unlisted-folder",
      severity: "error",
      from: {},
      to: {
        path: "^src/[^/]+/",
        pathNot: folders([...core, "tools", "three", "react", "node", "editor", "cli"]),
      },
    },
    {
      name: "solver-needs-no-package",
      severity: "error",
      from: { path: "^src/(util|topology|solver)/" },
      to: { path: "node_modules" },
    },
    {
      name: "node-apis",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/(node|cli)/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "react",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/(editor|react)/" },
      to: { path: "node_modules/(react|react-dom|@react-three)/" },
    },
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default", "types"] },
  },
};
