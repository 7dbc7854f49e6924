import type { Destination } from "../read-through/dependencies.ts";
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
