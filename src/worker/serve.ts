import { InputError } from "../errors/input-error.ts";
import { generate } from "../generate/generate.ts";
import type { Kit } from "../kit/kit.ts";
import { check } from "../verify/check.ts";
import type { Job, Reply, Request } from "./messages.ts";

/** The worker's end: gives the function that takes its requests. Every job ends in exactly one reply. */
export function serve(send: (reply: Reply) => void): (request: Request) => void {
  let kit: Kit | undefined;
  let controller = new AbortController();

  async function perform({ action, scene, navmesh }: Job, { signal }: AbortController): Promise<Reply> {
    if (!kit) throw new Error("The first job has to bring a kit.");
    const result =
      action === "check"
        ? await check(kit, scene, { navmesh })
        : await generate(kit, scene, { navmesh, signal, onProgress: (progress) => send({ progress }) });
    const { replay: _replay, ...cloneable } = { replay: undefined, ...result };
    const level = result.level && { ...result.level, kit: undefined };
    return { result: { ...cloneable, level } };
  }

  return (request) => {
    if (request === "cancel") return controller.abort();
    kit = request.kit ?? kit;
    controller = new AbortController();
    perform(request, controller)
      .then(send)
      .catch((error) =>
        send(
          error instanceof InputError
            ? { badInput: { reason: error.reason, location: error.location } }
            : { error },
        ),
      );
  };
}
