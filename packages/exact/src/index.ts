export type { Destination } from "@cache/core/dependencies";
export type { LoadOptions } from "@cache/core/loads";
export type { Watermarks } from "@cache/core/watermarks";
export { WatermarkStore } from "@cache/core/watermarks";
export type { KeyFields } from "./build-key.ts";
export { buildKey } from "./build-key.ts";
export type { ExactOptions, ExactStats, ResultPage } from "./exact-cache.ts";
export { ExactCache } from "./exact-cache.ts";
