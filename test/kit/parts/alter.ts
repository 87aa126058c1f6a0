import { moveContent } from "../../../src/kit/geometry/move-mesh.ts";
import { Random } from "../../../src/solver/random.ts";

/** Ways in which another download of the same models might differ. Each takes and gives a kit's source. */
export const ALTERATIONS = {
  "re-pivoted and rescaled": (source, seed = 1) => {
    const random = new Random(seed);
    const scale = [0.37, 100, 2.5, 0.5][seed % 4];
    const shift = () => (random.next() - 0.5) * 6 * scale;
    const models = source.models.map((model) => ({
      ...model,
      ...moveContent(model, { scale, by: [shift(), shift(), shift()] }),
    }));
    return { ...source, models };
  },
  "with meaningless names": (source, seed = 1) => ({
    ...source,
    models: new Random(seed).shuffle([...source.models]).map((model, at) => ({
      ...model,
      name: `m${String(at).padStart(3, "0")}`,
      ...(model.nodes && { nodes: model.nodes.map((node, index) => ({ ...node, name: `n${index}` })) }),
    })),
  }),
};

/** The source without a third of its models. `kept` are the names of those that must stay. */
export function withoutAThird(source, kept, seed = 1) {
  const spare = new Random(seed).shuffle(source.models.filter(({ name }) => !kept.includes(name)));
  const gone = new Set(spare.slice(0, Math.ceil(spare.length / 3)));
  return { ...source, models: source.models.filter((model) => !gone.has(model)) };
}
