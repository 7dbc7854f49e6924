import type { Destination } from "../read-through/invalidation/dependencies.ts";
import type { Lease } from "./lease.ts";
import type { Watermarks } from "./watermarks.ts";

/**
 * Watermarks that several processes share. The numbers from `current` mean something only in their
 * own process, so an entry that others will read records a stamp instead.
 */
export interface SharedWatermarks extends Watermarks {
  /** The destinations' state now. Processes that have heard of the same advances agree on it. */
  stamp(destination: Destination): string;
  /** Whether none of the destinations has advanced since any process took the stamp. False if in doubt. */
  isCurrent(stamp: string, destination: Destination): boolean;
  /** Resolves once this process's advances are shared, and it has heard of all earlier ones. */
  flush(): Promise<void>;
}

/** Hears of a destination that has changed, or with `undefined` that some changes were missed. */
export type ChangeListener = (destination: string | undefined) => void;

/**
 * Shared watermarks that also carry announcements. An advance is remembered for good, so there is
 * room for only so many destinations. An announcement is remembered among the latest 20,000, and
 * then forgotten with no effect on anything else, so there can be one for every key that changes.
 * `isCurrent` counts both, and `current` only advances.
 */
export interface StoreWatermarks extends SharedWatermarks {
  /** A number that no `current` exceeds now, and that each later rise of a `current` will exceed. */
  latest(): number;
  /** As `stamp`, for destinations that are not known yet. */
  stampAll(): string;
  /**
   * Resolves once every process can hear of it. After a rejection it is not sent again.
   *
   * @param source A listener of this process that need not hear of it.
   */
  announce(destination: string, source?: ChangeListener): Promise<void>;
  /**
   * Tells `listener` of the announcements that are remembered, and then of each advance and
   * announcement by any process. Returns a function that stops that.
   */
  watch(listener: ChangeListener): () => void;
}

/** What the processes on one store coordinate through. */
export interface Shared {
  watermarks: StoreWatermarks;
  lease: Lease;
}
