import type { DecoderModule } from "draco3dgltf";
import { InputError } from "../../../errors/input-error.ts";

let draco: Promise<DecoderModule> | undefined;

/** The WebAssembly decoders that a file's extensions need, under glTF Transform's names. Loaded on first use. */
export async function loadDecoders(extensions: readonly string[]): Promise<Record<string, unknown>> {
  const decoders: Record<string, unknown> = {};
  if (extensions.includes("KHR_draco_mesh_compression")) {
    draco ??= loadDraco();
    decoders["draco3d.decoder"] = await draco.catch((error) => {
      discardDecoders();
      throw new InputError(`The file needs the Draco decoder, which did not load: ${error}`);
    });
  }
  if (extensions.includes("EXT_meshopt_compression")) {
    const { MeshoptDecoder } = await import("meshoptimizer/decoder");
    await MeshoptDecoder.ready;
    decoders["meshopt.decoder"] = MeshoptDecoder;
  }
  return decoders;
}

/** A damaged file can leave Draco's module aborted for good, so the next file gets a new one. */
export function discardDecoders(): void {
  draco = undefined;
}

async function loadDraco(): Promise<DecoderModule> {
  const [{ default: draco3d }, { DRACO_ADDRESS }] = await Promise.all([
    import("draco3dgltf"),
    import("./draco-address.ts"),
  ]);
  // Run from source in Node, the package finds the file by itself.
  if (DRACO_ADDRESS.startsWith("file:")) return draco3d.createDecoderModule({});
  return draco3d.createDecoderModule({ wasmBinary: await (await fetch(DRACO_ADDRESS)).arrayBuffer() });
}
