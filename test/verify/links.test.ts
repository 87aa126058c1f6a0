import { describe, expect, test } from "vitest";
import { stampGraph } from "../../src/level/graph-stamp.ts";
import { block } from "../navigation/course.ts";
import { edited } from "../navigation/hand-built.ts";
import { checkMarked, marker } from "./marked.ts";

/** "ab" is a link from a to b. */
function graphOf(ids, links, more = {}) {
  const toLink = (link) => {
    const [[from, to], rest] = typeof link === "string" ? [link] : link;
    return { from, to, ...rest };
  };
  return { rooms: [...ids].map((id) => ({ id })), links: links.map(toLink), ...more };
}

async function verdicts(storeys, rooms, roomGraph, settings = {}) {
  return (await checkMarked(storeys, { rooms, roomGraph, ...settings })).report.requirements;
}

describe("three rooms round a corner", () => {
  const MAP = ["......", "..##..", ".#####", ".#####", "..####"];
  const ROOMS = [["aa  bb", "aa  bb", "", "", "cc"]];
  const graph = graphOf("abc", ["ab", "ac"]);
  const links = async (rows, roomGraph = graph) => (await verdicts([rows], ROOMS, roomGraph))[0];

  test("match their graph, and the verdict comes first", async () => {
    const all = await verdicts([MAP], ROOMS, graph, { requirements: [{ type: "spawns" }] });
    expect(all).toMatchObject([{ name: "links", type: "links", ok: true, measured: "3 rooms, 2 links" }, {}]);
  });

  test("a narrow corridor is named as the obstacle", async () => {
    const verdict = await links(edited(MAP, [3, 0, "n"]));
    expect(verdict).toMatchObject({ ok: false, cells: [[3, 0, 0]], obstacles: [{ kind: "gap" }] });
    expect(verdict.measured).toMatch(/^the link from "a" to "b" is blocked: .* 0.7 m wide/);
  });

  test("a walk through a third room is no link", async () => {
    const verdict = await links(MAP, graphOf("abc", ["ab", "ac", "bc"]));
    expect(verdict.measures).toEqual({ brokenRooms: 0, blocked: 1, extra: 0 });
  });

  test("a way that the graph lacks fails, unless the graph is not exact", async () => {
    const rows = edited(MAP, [2, 4, "."], [3, 4, "."], [4, 4, "."], [4, 3, "."], [4, 2, "."]);
    const verdict = await links(rows);
    expect(verdict.measured).toBe('"b" leads to "c" without a link');
    expect(verdict.cells).toContainEqual([4, 0, 3]);
    expect((await links(rows, { ...graph, exact: false })).ok).toBe(true);
  });

  test("a room without floor is named", async () => {
    expect((await links(edited(MAP, [0, 4, "#"], [1, 4, "#"]))).measured).toBe('"c" has no floor');
  });

  test("a preset's graph is not verified against other placements", async () => {
    expect(await verdicts([MAP], ROOMS, stampGraph(graph, []))).toEqual([]);
  });
});

test("corridors that touch are pointed to where they touch", async () => {
  const rooms = [["a     b", "", "c     d"]];
  const [{ cells }] = await verdicts(
    [[".......", "###.###", "......."]],
    rooms,
    graphOf("abcd", ["ab", "cd"]),
  );
  expect(cells.map(String).sort()).toEqual(["3,0,0", "3,0,1", "3,0,2"]);
});

test("a tight spot is a way between rooms that have no link, and a crack is not", async () => {
  const links = async (width) => {
    const walls = [-1, 1].map((side) =>
      block(
        [-2, 2],
        [0, 2.6],
        [side * 2, (side * width) / 2].sort((a, b) => a - b),
      ),
    );
    const meshes = { n: [block([-2, 2], [0, 0.2], [-2, 2]), ...walls] };
    return (await verdicts([[".n."]], [["a b"]], graphOf("ab", []), { meshes }))[0];
  };
  expect(await links(0.8)).toMatchObject({ ok: false, obstacles: [{ kind: "gap", cell: [1, 0, 0] }] });
  expect((await links(0.6)).ok).toBe(true);
});

test("floor in a room's cell that lies behind its wall is not the room's", async () => {
  const [verdict] = await verdicts([["..", "==", "..", ".."]], [["aa", "bb", "bb", "bb"]], graphOf("ab", []));
  expect(verdict.ok).toBe(true);
});

test("a room's floor must hang together, but may have a crate in it", async () => {
  const links = async (rows) => (await verdicts([rows], [["aaaa", "aaaa"]], graphOf("a", [])))[0];
  expect((await links(["..~.", "...."])).ok).toBe(true);
  const verdict = await links(["..~.", "..~."]);
  expect(verdict.measured).toMatch(/^the floor of "a" is in pieces/);
  expect(verdict.cells).toContainEqual([3, 0, 0]);
});

describe("on two storeys", () => {
  const ledge = [["..##"], ["  .."]];
  const rooms = [["aa"], ["  bb"]];
  const agent = { drop: 3.5 };
  const drop = graphOf("ab", [["ba", { kind: "drop" }]]);

  test("a room over another is not linked to it, and has floor though nothing leads there", async () => {
    expect((await verdicts([[".."], [".."]], [["aa"], ["bb"]], graphOf("ab", [])))[0].ok).toBe(true);
  });

  test("a fall is a way", async () => {
    const [verdict] = await verdicts(ledge, rooms, graphOf("ab", []));
    expect(verdict.measured).toMatch(/^"b" leads to "a" without a link/);
    expect(verdict.cells).toContainEqual([2, 1, 0]);
  });

  test("a drop leads down only, and any other link both ways", async () => {
    expect((await verdicts(ledge, rooms, drop, { agent }))[0].ok).toBe(true);
    const [verdict] = await verdicts(ledge, rooms, graphOf("ab", ["ba"]), { agent });
    expect(verdict.measured).toMatch(/cannot be walked back/);
  });

  test("a drop must not be climbable, unless another link leads up", async () => {
    const ramp = [["./##"], ["  .."]];
    const ends = [["a"], ["  bb"]];
    expect((await verdicts(ramp, ends, drop))[0].measured).toBe('the drop from "b" to "a" can be climbed');
    expect((await verdicts(ramp, ends, graphOf("ab", [["ba", { kind: "drop" }], "ab"])))[0].ok).toBe(true);
  });
});

describe("a designer's locked link", () => {
  const rooms = [["a b c"]];
  const graph = graphOf("abc", ["ab", ["bc", { key: "a" }]]);
  const door = marker("door", 3, 0, { name: "gold" });
  const locks = async (...markers) => (await verdicts([["....."]], rooms, graph, { markers }))[1];

  test("is played from the first room, or from the entrance", async () => {
    const key = marker("key", 0, 0, { name: "gold" });
    expect(await locks(door, key)).toMatchObject({
      name: "locks",
      measured: "1 door opened, 3 rooms reached",
    });
    expect((await locks(door, key, marker("entrance", 4, 0))).measured).toMatch(
      /^the key to the door "gold" at \[3, 0, 0\] is out of reach; "a" is out of reach/,
    );
  });

  test("needs a door", async () => {
    expect((await locks()).measured).toBe('no door shuts the link from "b" to "c"');
  });

  test("may guard a mere shortcut", async () => {
    const loop = graphOf("abc", ["ab", "bc", ["ac", { key: "b" }]]);
    const markers = [marker("door", 1, 0), marker("key", 1, 2)];
    const all = await verdicts([["...", ".#.", "..."]], [["a c", "", " b"]], loop, { markers });
    expect(all).toMatchObject([{ ok: true }, { name: "locks", ok: true }]);
  });
});
