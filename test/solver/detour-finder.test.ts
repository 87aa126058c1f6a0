import { expect, it } from "vitest";
import { DetourFinder } from "../../src/solver/propagators/detour-finder.ts";
import { Network } from "../../src/solver/propagators/network.ts";
import { Random } from "../../src/solver/random.ts";

const NODES = 16;

it("agrees with taking away each link in turn, on random graphs", () => {
  const random = new Random(1);
  const verdicts = new Set();
  for (let graph = 0; graph < 500; graph++) {
    const kind = { fromLayer: 0, toLayer: 0, target: () => random.below(NODES) };
    const network = new Network(NODES, 1, [kind, kind]);
    const possible = Uint8Array.from(network.from, () => Number(random.next() < 0.7));
    const finder = new DetourFinder(network, possible);
    const nodes = [...new Set([0, 1 + random.below(NODES - 1), random.below(NODES)])];
    const holdsWithout = (lost) => {
      const reached = new Set([0]);
      for (const node of reached)
        network.forEachLinkAt(node, (link) => {
          if (possible[link] && link !== lost) reached.add(network.across(link, node));
        });
      return nodes.every((node) => reached.has(node));
    };
    const expected = [holdsWithout(-1), [...possible.keys()].every(holdsWithout)];
    expect([false, true].map((twice) => finder.connects(nodes, twice, Infinity))).toEqual(expected);
    const part = finder.findBehindBridge(nodes, Infinity);
    expect(part === undefined).toBe(expected[1]);
    const exits = possible.filter(
      (isPossible, link) =>
        isPossible && part?.includes(network.from[link]) !== part?.includes(network.to[link]),
    );
    expect(exits.length).toBeLessThan(2);
    verdicts.add(String(expected));
  }
  expect(verdicts.size).toBe(3);
});
