import { serve } from "./serve.ts";

const receive = serve((reply) => postMessage(reply));
addEventListener("message", ({ data }) => receive(data));
