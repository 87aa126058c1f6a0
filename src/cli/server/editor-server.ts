import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { gunzipSync } from "node:zlib";
import { extname, join } from "pathe";
import { z } from "zod";
import { InputError } from "../../index.ts";
import { LIMITS } from "../../tools/index.ts";
import { ConflictError, ForbiddenError } from "./refusals.ts";
import type { ServedProject } from "./served-project.ts";
import { ServedScenes } from "./served-scenes.ts";

export interface EditorServerOptions {
  /** The built editor. */
  readonly folder: string;
  /** Further folders to serve, by the path that the page asks for them under. */
  readonly mounts?: Readonly<Record<string, string>>;
  readonly project?: ServedProject;
  /** Where scenes that have no file yet are saved. Without it, the page downloads them. */
  readonly workFolder?: string;
  /** 0 takes any free one. */
  readonly port: number;
}

export interface EditorServer {
  readonly url: string;
  readonly address: AddressInfo;
  close(): Promise<void>;
}

interface HttpReply {
  readonly status?: number;
  readonly type?: string;
  readonly body: string | Uint8Array;
}

const LOOPBACK = "127.0.0.1";

const CONTENT_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".json", "application/json"],
  [".svg", "image/svg+xml"],
  [".wasm", "application/wasm"],
  [".woff2", "font/woff2"],
]);

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "connect-src 'self' data: blob:; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

const texts = {
  scene: z.string(),
  kit: z.strictObject({ file: z.string(), text: z.string() }).optional(),
};
const saveSchema = z.strictObject({ ...texts, base: z.record(z.string(), z.string().nullable()).optional() });
const target = { name: z.string(), replaces: z.string().optional() };
const saveAsSchema = z.union([
  z.strictObject({ ...target, ...texts, from: z.string() }),
  z.strictObject({
    ...target,
    pack: z.string().transform((text) => new Uint8Array(Buffer.from(text, "base64"))),
  }),
]);

/** Serves the editor, and the files of the scenes that it edits, to this machine's browser alone. */
export async function startEditorServer({
  folder,
  mounts,
  project,
  workFolder,
  port,
}: EditorServerOptions): Promise<EditorServer> {
  const pages = await listPages({ "/": folder, ...mounts });
  const scenes = project || workFolder ? new ServedScenes(project, workFolder) : undefined;

  const answer = async (request: IncomingMessage): Promise<HttpReply> => {
    if (!isSameOrigin(request)) throw new ForbiddenError("Only the editor's own page may ask.");
    const url = new URL(request.url ?? "/", `http://${LOOPBACK}`);
    const reply = scenes && (await answerApi(scenes, request, url));
    if (reply) return reply;

    const page = url.pathname === "/" ? "/index.html" : decodeURI(url.pathname);
    // The package has the editor's scripts only gzipped.
    const file = pages.get(page) ?? pages.get(`${page}.gz`);
    if (request.method !== "GET" || file === undefined || extname(page) === "")
      return { status: 404, body: "Not found." };
    const bytes = pages.has(page) ? await readFile(file) : gunzipSync(await readFile(file));
    // `data-served` tells the page to ask for the scenes. On a static site that request would fail.
    const isMarked = scenes && page === "/index.html";
    const body = isMarked ? String(bytes).replace("<html", "<html data-served") : bytes;
    return { type: CONTENT_TYPES.get(extname(page)) ?? "application/octet-stream", body };
  };

  const server = createServer(async (request, response) => {
    const {
      status = 200,
      type = "text/plain; charset=utf-8",
      body,
    } = await answer(request).catch(errorReply);
    response.writeHead(status, { ...HEADERS, "Content-Type": type }).end(body);
  });
  await once(server.listen(port, LOOPBACK), "listening");
  const address = server.address() as AddressInfo;
  return {
    url: `http://${LOOPBACK}:${address.port}/`,
    address,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

async function answerApi(
  scenes: ServedScenes,
  request: IncomingMessage,
  { pathname, searchParams }: URL,
): Promise<HttpReply | undefined> {
  const sceneFile = searchParams.get("scene") ?? scenes.started;
  switch (`${request.method} ${pathname}`) {
    case "GET /api/project":
      return sceneFile ? json(await scenes.project(sceneFile).manifest()) : undefined;
    case "PUT /api/project":
      return sceneFile
        ? json(await scenes.project(sceneFile).save(saveSchema.parse(await readJson(request))))
        : undefined;
    case "GET /api/scenes":
      return json(await scenes.list());
    case "POST /api/scenes":
      return json(await scenes.saveAs(saveAsSchema.parse(await readJson(request))));
    case "GET /api/file":
      return { type: "application/octet-stream", body: await scenes.read(searchParams.get("path") ?? "") };
  }
}

/** The file for each path that may be asked for. */
async function listPages(mounts: Readonly<Record<string, string>>): Promise<Map<string, string>> {
  const pages = new Map<string, string>();
  for (const [path, folder] of Object.entries(mounts))
    for (const name of await readdir(folder, { recursive: true }))
      pages.set(join(path, name), join(folder, name));
  return pages;
}

/** Another Host means DNS rebinding, and another Origin means a request from another site's page. */
function isSameOrigin({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const hosts = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  return hosts.includes(host ?? "") && (origin === undefined || origin === `http://${host}`);
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    length += chunk.length;
    if (length > LIMITS.fileBytes) throw new InputError("This is too large to save.");
    chunks.push(chunk);
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}

function json(value: unknown): HttpReply {
  return { type: "application/json", body: JSON.stringify(value) };
}

function errorReply(error: unknown): HttpReply {
  if (error instanceof ForbiddenError) return { status: 403, body: error.message };
  if (error instanceof ConflictError)
    return { status: 409, ...json({ message: error.message, digests: error.digests }) };
  if (error instanceof InputError) return { status: 422, body: error.message };
  if ([z.ZodError, SyntaxError, URIError].some((kind) => error instanceof kind))
    return { status: 400, body: "The request is malformed." };
  console.error(error);
  return { status: 500, body: "The editor's server failed. Its terminal says why." };
}
