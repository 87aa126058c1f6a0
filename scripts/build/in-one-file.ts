import { Rolldown } from "tsdown";
import { asciiPatterns } from "./portable.ts";

/** Each of these is dozens of small files, which would take a block of the disk each. No game uses only a part of one. */
const ENTRIES = /image-in-browser[\\/].*[\\/]webp-decoder\.js$|fast-xml-parser[\\/]src[\\/]fxp\.js$/;

export const inOneFile: Rolldown.Plugin = {
  name: "in-one-file",
  load: {
    filter: { id: ENTRIES },
    async handler(input) {
      const { output } = await Rolldown.build({
        input,
        plugins: [asciiPatterns],
        output: { minify: true },
        write: false,
      });
      return output[0].code;
    },
  },
};
