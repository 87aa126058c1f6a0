/** Imports a module that holds a file, gzipped and in base 64. */
export type PackedFile = () => Promise<{ readonly default: string }>;

/** By their names. */
export type PackedScripts = Readonly<Record<string, PackedFile>>;

/** The build puts them in. Run from source, the reader imports its decoders by itself. */
declare const PACKED_DECODERS: PackedScripts;

const addresses = new Map<string, string>();

/** A blob: address, from which a worker can be started or can import. */
export async function addressOfScript(scripts: PackedScripts, name: string): Promise<string> {
  const address = addresses.get(name) ?? URL.createObjectURL(await unpack(scripts[name], "text/javascript"));
  addresses.set(name, address);
  return address;
}

export function addressOfDecoder(specifier: string): Promise<string> {
  return addressOfScript(PACKED_DECODERS, specifier);
}

export async function unpack(file: PackedFile, type: string): Promise<Blob> {
  const binary = atob((await file()).default);
  const gzipped = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) gzipped[at] = binary.charCodeAt(at);
  const content = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(content, { headers: { "content-type": type } }).blob();
}
