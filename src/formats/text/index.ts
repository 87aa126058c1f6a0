export { decodeText } from "./decode-text.ts";
export { checkFormat, type FileFormat } from "./file-format.ts";
export { type JsonDocument, type JsonPath, parseJson } from "./parse-json.ts";
export { checkJson, readJson } from "./read-json.ts";
export { type WriteJsonOptions, writeJson } from "./write-json.ts";
