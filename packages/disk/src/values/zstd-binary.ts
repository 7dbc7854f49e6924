import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/**
 * zstd as WebAssembly, in base64. The build runs this module and replaces it with its result (see
 * tsdown.config.js), because a program that is bundled into one file has no other file to read.
 */
export const ZSTD_BINARY: string = readFileSync(
  createRequire(import.meta.url)
    .resolve("@bokuweb/zstd-wasm")
    .replace(/index\.node\.js$/, "zstd.wasm"),
  "base64",
);
