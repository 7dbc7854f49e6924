import { nextUseCacheHandler } from "@cache/tiered/next";
import { cache } from "./cache.mjs";

export default nextUseCacheHandler(cache);
