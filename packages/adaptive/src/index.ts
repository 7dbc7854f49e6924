export type { Loader } from "@cache/core/loads";
export type { MemoryCache } from "@cache/core/memory-cache";
export { AdaptiveCache } from "./adaptive-cache.ts";
export type { LoadOptions } from "./load-options.ts";
export type { AdaptiveOptions, EvictionReason, Migration } from "./options.ts";
export type { PolicyName } from "./policies/built-in-policies.ts";
export type { EvictionPolicy, PolicyContext, PolicyDefinition } from "./policies/policy.ts";
export type { Bandit, EpochStats } from "./selection/bandit.ts";
export type { AdaptiveStats, PolicyStats } from "./stats.ts";
