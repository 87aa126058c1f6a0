import { type Document, type GLTF, Logger, WebIO } from "@gltf-transform/core";
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
} from "@gltf-transform/extensions";
import { InputError } from "../../../errors/input-error.ts";
import { checkLimit } from "../../../errors/limits.ts";
import { decodeUriPath } from "../../files/paths.ts";
import { decodeDataUri, type MeshFileContext } from "../mesh-file-context.ts";
import { checkGltf } from "./check-gltf.ts";
import type { GltfContainer } from "./container.ts";
import { discardDecoders, loadDecoders } from "./decoders.ts";

type Resources = Record<string, Uint8Array<ArrayBuffer>>;

const BUFFER_ENDINGS = [".bin", ".glbin", ".glbuf"];
/** Extensions that change only the look. A module is usable without them, even if its file lists them as required. */
const COSMETIC = /^[A-Z]+_(materials|texture|lights|animation|node)_/;

/** Hands a file to glTF Transform with its buffers already read, so that the library itself opens nothing. */
export async function loadDocument(
  { json, binary }: GltfContainer,
  context: MeshFileContext,
): Promise<Document> {
  const extensions = [
    EXTMeshGPUInstancing,
    EXTMeshoptCompression,
    KHRDracoMeshCompression,
    KHRMeshQuantization,
  ];
  const isKnown = (name: string): boolean => extensions.some(({ EXTENSION_NAME }) => EXTENSION_NAME === name);
  const unknown = json.extensionsRequired?.find((name) => !isKnown(name) && !COSMETIC.test(name));
  if (unknown !== undefined)
    throw new InputError(
      `The extension ${JSON.stringify(unknown)} is not supported. Export the file without it.`,
    );

  const resources: Resources = {};
  checkGltf(json, await loadBuffers(json, binary, context, resources));
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions(extensions)
    .registerDependencies(await loadDecoders(json.extensionsUsed ?? []));
  try {
    return await io.readJSON({ json: withoutUnusedData(json, resources), resources });
  } catch (error) {
    discardDecoders();
    throw error;
  }
}

/** Puts each buffer in `resources` under a name of our own, and returns their sizes. */
async function loadBuffers(
  { buffers = [] }: GLTF.IGLTF,
  binary: Uint8Array | undefined,
  context: MeshFileContext,
  resources: Resources,
): Promise<number[]> {
  const sizes: number[] = [];
  let total = 0;
  for (const [index, buffer] of buffers.entries()) {
    const { uri, byteLength } = buffer;
    let bytes = (index === 0 && binary) || new Uint8Array();
    if (uri?.startsWith("data:")) bytes = decodeDataUri(uri);
    else if (uri !== undefined) {
      const read = await context.read("buffer", decodeUriPath(uri), BUFFER_ENDINGS);
      if (read.bytes.length < byteLength) {
        const reason = `The file is cut off: it has ${read.bytes.length} of the ${byteLength} bytes that ${context.file} needs.`;
        throw new InputError(reason, { file: read.path });
      }
      bytes = read.bytes;
    }
    total += bytes.length;
    checkLimit("unpackedBytes", total);
    buffer.uri = `buffer-${index}`;
    resources[buffer.uri] = bytes as Uint8Array<ArrayBuffer>;
    sizes.push(bytes.length);
  }
  return sizes;
}

/**
 * The JSON without animations and skins, which modules do not use, and with placeholders for materials, which are
 * read from the JSON itself. Images with a URI get one too, and are read later only if a material needs them.
 */
function withoutUnusedData(json: GLTF.IGLTF, resources: Resources): GLTF.IGLTF {
  resources.unread = new Uint8Array();
  return {
    ...json,
    extensionsRequired: [],
    animations: [],
    skins: [],
    nodes: json.nodes?.map((node) => ({ ...node, skin: undefined })),
    images: json.images?.map((image) => (image.bufferView === undefined ? { uri: "unread" } : image)),
    textures: [],
    materials: json.materials?.map(() => ({})),
  };
}
