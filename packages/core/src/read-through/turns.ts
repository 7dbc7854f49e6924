import type { HeldLease, Lease } from "../contracts/lease.ts";
import { attempt } from "../support/deadline.ts";
import { ignore } from "../support/errors.ts";
import { backgroundPause } from "../support/timers.ts";
import type { StoreGuard } from "./guard/store-guard.ts";

/** What the instances on one store take turns through. Either part may be missing. */
export interface Fleet {
  guard: StoreGuard;
  lease: Lease | undefined;
  watermarks: { flush(): Promise<void> } | undefined;
  /** Hears of a failure after which this instance loads by itself. */
  onFailure(error: unknown, key: string): void;
}

/** One instance's wish to load a key. */
export interface TurnRequest<E> {
  key: string;
  signal: AbortSignal;
  /** Milliseconds to wait for another instance's load. */
  patience: number;
  /** The lease's name. It should change with each invalidation, so that nobody waits for a lost load. */
  leaseName(): string;
  /** The shared store's entry, if it is fresh. Never rejects. */
  findFresh(): Promise<E | undefined>;
}

/** With `entry`, another instance has loaded the key. Without, this one may, and releases `held` afterwards. */
export interface Turn<E> {
  entry?: E;
  held?: HeldLease | undefined;
}

/** Milliseconds between looks while another instance loads: a fifth of the wait so far, in bounds. */
const LEAST_PAUSE = 5;
const LONGEST_PAUSE = 100;
const PAUSE_SHARE = 0.2;

/**
 * Decides which instance of a fleet loads a key. It never rejects: whatever fails, this one may.
 *
 * @param onWait Called each time that another instance turns out to hold the lease.
 */
export async function takeTurn<E>(
  fleet: Fleet,
  request: TurnRequest<E>,
  onWait: () => void,
): Promise<Turn<E>> {
  const { guard, lease, watermarks } = fleet;
  const began = performance.now();
  try {
    // Otherwise an invalidation from before the load could be heard during it, and waste it.
    if (watermarks) await guard.flush(watermarks);
    while (!request.signal.aborted && !guard.isBypassed) {
      const held = lease && (await acquire(guard, lease, request.leaseName()));
      // Look even with the lease in hand: its last holder may have just stored the value.
      const entry = await request.findFresh();
      if (entry !== undefined) {
        release(held);
        return { entry };
      }
      const waited = performance.now() - began;
      if (held || !lease || waited >= request.patience) return { held };
      onWait();
      await backgroundPause(Math.min(Math.max(waited * PAUSE_SHARE, LEAST_PAUSE), LONGEST_PAUSE));
    }
  } catch (error) {
    if (!request.signal.aborted) fleet.onFailure(error, request.key);
  }
  return {};
}

/** Gives a lease back. One that cannot be released expires by itself. */
export function release(held: HeldLease | undefined): void {
  if (held) attempt(() => held.release()).catch(ignore);
}

async function acquire(
  guard: StoreGuard,
  lease: Lease,
  name: string,
): Promise<HeldLease | undefined> {
  let acquired: Promise<HeldLease | undefined> | undefined;
  try {
    return await guard.call("taking a lease", () => {
      acquired = attempt(() => lease.acquire(name));
      return acquired;
    });
  } catch (error) {
    // A lease that is granted after the timeout would be renewed for as long as this process lives.
    acquired?.then(release, ignore);
    throw error;
  }
}
