export type { Destination } from "@cache/core/dependencies";
export type { HeldLease, Lease } from "@cache/core/lease";
export type { Logger } from "@cache/core/logger";
export type { SharedWatermarks } from "@cache/core/shared-watermarks";
export type { Store, StoreEntry, StoreSetOptions } from "@cache/core/store";
export type { Watermarks } from "@cache/core/watermarks";
export type { BytesCacheOptions, Monoid } from "./bytes-cache.ts";
export { BytesCache } from "./bytes-cache.ts";
export type { ValkeyOptions } from "./connection.ts";
export { ValkeyConnection } from "./connection.ts";
export type { Outcome, ValkeyError } from "./errors.ts";
export type { HllElement } from "./hll-cache.ts";
export { HllCache } from "./hll-cache.ts";
export { Int64Cache } from "./int64-cache.ts";
export type { Key } from "./keyspace.ts";
export type { ValkeyStats } from "./lookups.ts";
export type {
  ConnectionOptions,
  ConnectionState,
  ConnectionStats,
  ValkeyClient,
} from "./options.ts";
export type { Repopulated, RepopulateOptions, Source } from "./repopulate.ts";
export type { MergeOptions, TtlOptions } from "./ttl.ts";
export type { ValkeyLeaseOptions, ValkeyLeaseStats } from "./valkey-lease.ts";
export { ValkeyLease } from "./valkey-lease.ts";
export type { ValkeyStoreOptions } from "./valkey-store.ts";
export { ValkeyStore } from "./valkey-store.ts";
export type { ValkeyWatermarksOptions, ValkeyWatermarksStats } from "./valkey-watermarks.ts";
export { ValkeyWatermarks } from "./valkey-watermarks.ts";
