import { basename, join } from "pathe";
import { InputError } from "../../errors/input-error.ts";
import {
  KIT_FORMAT,
  type KitDocument,
  type KitOptions,
  kitSchema,
  withSettings,
} from "../../kit/document.ts";
import type { Kit } from "../../kit/kit.ts";
import { checkFormat } from "../text/file-format.ts";
import type { JsonDocument } from "../text/parse-json.ts";
import { checkJson } from "../text/read-json.ts";

/** What says how a kit is made: its kit file, or one made up for it. No mesh has been read yet. */
export interface KitDefinition {
  readonly json: JsonDocument<KitDocument>;
  /** Set if the input was an example, which is a whole kit by itself. */
  readonly learned?: Kit;
  readonly isSocketTable?: boolean;
}

export function checkKitFile(json: JsonDocument, options: KitOptions): KitDefinition {
  checkFormat(json, KIT_FORMAT);
  return { json: withOptions(checkJson(json, kitSchema), options) };
}

export function withOptions(json: JsonDocument<KitDocument>, options: KitOptions): JsonDocument<KitDocument> {
  return { ...json, value: withSettings(json.value, options) };
}

/** Makes up a kit.json in `folder` for an input that has none. Its errors name `input`, the file that exists. */
export function impliedDocument(
  input: string,
  folder: string,
  document: KitDocument,
  options: KitOptions,
): JsonDocument<KitDocument> {
  const name = basename(input).replace(/\.(zip|glb|gltf|obj|fbx)$/i, "");
  return {
    file: join(folder, "kit.json"),
    value: withSettings({ name: /^\.*$/.test(name) ? "kit" : name, ...document }, options),
    fail: (_, reason) => {
      throw new InputError(reason, { file: input });
    },
  };
}
