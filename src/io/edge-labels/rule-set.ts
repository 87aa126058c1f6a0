import { z } from "zod";
import { MAX_WEIGHT } from "../../errors/limits.ts";
import { regionSettingsSchema } from "../../scene/regions/settings.ts";
import type { SceneSettings } from "../../scene/scene.ts";
import { sizeFault } from "../../scene/size.ts";
import type { JsonDocument } from "../text/parse-json.ts";
import { checkJson } from "../text/read-json.ts";

/** A list, which these files write as an object with the keys "0", "1" and so on. */
const numbered = <Item extends z.ZodType>(item: Item): z.ZodRecord<z.ZodString, Item> =>
  z.record(z.string().regex(/^(0|[1-9]\d?)$/, "Rings are numbered from 0."), item);

const ruleSetSchema = z.looseObject({
  tilemap_size: z.looseObject({ x: z.int().min(1), y: z.int().min(1) }),
  ring_sizes: numbered(z.int().min(1)),
  regions: z.record(
    z.string().min(1),
    z.looseObject({
      centerX: z.number().min(0),
      centerY: z.number().min(0),
      tiletypes: z.record(
        z.string().min(1),
        z.looseObject({
          rings: numbered(z.record(z.string().min(1), z.number().min(-MAX_WEIGHT).max(MAX_WEIGHT))),
        }),
      ),
    }),
  ),
});

export function isRuleSet({ value }: JsonDocument): boolean {
  return typeof value === "object" && value !== null && ("tilemap_size" in value || "ring_sizes" in value);
}

/** The size, rings and regions of a rule set. Its y is our z. */
export function readRuleSet(json: JsonDocument): Pick<SceneSettings, "size" | "rings" | "regions"> {
  const { tilemap_size: extent, ring_sizes: widths, regions } = checkJson(json, ruleSetSchema).value;
  const size = [extent.x, 1, extent.y] as const;
  const fault = sizeFault(size);
  if (fault) json.fail(["tilemap_size"], fault);
  const rings = Object.keys(widths).map(
    (_, ring) => widths[ring] ?? json.fail(["ring_sizes"], `Ring ${ring} has no size.`),
  );
  const [issue] = regionSettingsSchema.shape.rings.safeParse(rings).error?.issues ?? [];
  if (issue) json.fail(["ring_sizes"], `ring_sizes: ${issue.message}`);
  return {
    size,
    rings,
    regions: Object.entries(regions).map(([name, { centerX, centerY, tiletypes }]) => ({
      name,
      centre: [centerX, 0, centerY],
      table: Object.fromEntries(
        Object.entries(tiletypes).map(([candidate, row]) => {
          const stray = Object.keys(row.rings).find((ring) => Number(ring) >= rings.length);
          if (stray)
            json.fail(
              ["regions", name, "tiletypes", candidate, "rings", stray],
              `"ring_sizes" has no ring ${stray}.`,
            );
          return [candidate, rings.map((_, ring) => row.rings[ring] ?? {})];
        }),
      ),
    })),
  };
}
