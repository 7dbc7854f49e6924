export type { Destination } from "@cache/core/dependencies";
export type { HeldLease, Lease } from "@cache/core/lease";
export type { Logger } from "@cache/core/logger";
export type {
  ChangeListener,
  Shared,
  SharedWatermarks,
  StoreWatermarks,
} from "@cache/core/shared-watermarks";
export type { DeletePrefixOptions, Store, StoreEntry, StoreSetOptions } from "@cache/core/store";
export type { Watermarks } from "@cache/core/watermarks";
export type { BytesCacheOptions, Monoid } from "./aggregates/bytes-cache.ts";
export { BytesCache } from "./aggregates/bytes-cache.ts";
export type { HllElement } from "./aggregates/hll-cache.ts";
export { HllCache } from "./aggregates/hll-cache.ts";
export { Int64Cache } from "./aggregates/int64-cache.ts";
export type { Repopulated, RepopulateOptions, Source } from "./aggregates/repopulate.ts";
export type { MergeOptions, TtlOptions } from "./aggregates/ttl.ts";
export type { ValkeyOptions } from "./connection/connection.ts";
export { ValkeyConnection } from "./connection/connection.ts";
export type {
  ConnectionOptions,
  ConnectionState,
  ConnectionStats,
  SentinelOptions,
  ValkeyClient,
} from "./connection/options.ts";
export type { Outcome, ValkeyError } from "./errors.ts";
export type { ValkeyLeaseOptions, ValkeyLeaseStats } from "./fleet/valkey-lease.ts";
export { ValkeyLease } from "./fleet/valkey-lease.ts";
export type { ValkeyWatermarksOptions, ValkeyWatermarksStats } from "./fleet/valkey-watermarks.ts";
export { ValkeyWatermarks } from "./fleet/valkey-watermarks.ts";
export type { Key } from "./keyspace.ts";
export type { ValkeyStats } from "./lookups.ts";
export type { ValkeyStoreOptions } from "./store/valkey-store.ts";
export { ValkeyStore } from "./store/valkey-store.ts";
