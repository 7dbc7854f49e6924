import { codedError, ignore } from "@cache/core/errors";
import { hasExpired } from "@cache/core/expiry-queue";
import type { Call } from "./calls.ts";
import { Entry } from "./entry.ts";
import { expiredOf, invalidatedOf, type Scope } from "./scope.ts";
import type { Tiers } from "./tiers/tiers.ts";

/* The calls that change a cache. Each takes effect in this process before it first waits. */

/** Resolves to whether either tier took the value. */
export async function set(
  tiers: Tiers,
  scope: Scope,
  key: string,
  value: unknown,
  call: Call,
): Promise<boolean> {
  const id = scope.idOf(key);
  const { owner, ledger, lower } = tiers;
  const lifetime = tiers.lifetimeOf(id, call.ttl, call, Number.POSITIVE_INFINITY);
  if (call.ttl === 0) {
    await remove(tiers, id, key);
    return false;
  }
  const encoded = lower?.store.encode(value);
  const entry = new Entry(scope, {
    owner,
    key,
    value,
    tags: call.tags,
    ...lifetime,
    ...ledger.now(),
  });
  const isHeld = tiers.memory.put(id, entry);
  tiers.readThrough.supersede(id);
  const sent = lower?.changes.send(id, { key, entry, encoded });
  tiers.observer.publish({ type: "set", key, tags: entry.tags });
  return sent ? (await sent).isStored || isHeld : isHeld;
}

/** Resolves to whether either tier held the key. */
export async function remove(tiers: Tiers, id: string, key: string): Promise<boolean> {
  const held = tiers.peek(id);
  const wasHeld = held !== undefined && !hasExpired(held.keepUntil, tiers.settings.now);
  tiers.memory.delete(id);
  tiers.readThrough.supersede(id);
  const sent = tiers.lower?.changes.send(id, { key, entry: undefined });
  tiers.observer.publish({ type: "delete", key });
  return sent ? (await sent).wasHeld || wasHeld : wasHeld;
}

export async function invalidate(
  tiers: Tiers,
  scope: Scope,
  tags: readonly string[],
): Promise<void> {
  const watermarks = new Set(tags.map((tag) => invalidatedOf(scope.nameOf(tag))));
  for (const watermark of watermarks) tiers.ledger.advance(watermark);
  tiers.lower?.changes.beatWaiting((entry) =>
    entry.invalidatedBy.some((each) => watermarks.has(each)),
  );
  tiers.observer.publish({ type: "invalidate", tags });
  const store = tiers.lower?.store;
  if (store?.isShared) await confirm(tiers, "invalidation", store.flush());
}

export async function expire(tiers: Tiers, scope: Scope, tags: readonly string[]): Promise<void> {
  const { ledger, lower } = tiers;
  const time = tiers.settings.now();
  const names = [...new Set(tags)].map((tag) => scope.nameOf(tag));
  const announcements = names.map((name) => ledger.expire(name, time));
  const watermarks = new Set(names.map(expiredOf));
  lower?.changes.beatWaiting((entry) => entry.expiredBy.some((each) => watermarks.has(each)));
  tiers.observer.publish({ type: "expire", tags });
  if (lower?.store.isShared) {
    await confirm(
      tiers,
      "expiry",
      Promise.all(announcements.map((each) => lower.store.announce(each))),
    );
  } else if (lower) await Promise.all(announcements.map((each) => ledger.announce(each)));
}

export async function clear(tiers: Tiers, scope: Scope): Promise<void> {
  tiers.ledger.advance(scope.cleared);
  tiers.readThrough.supersedeAll((id) => scope.contains(id));
  tiers.lower?.changes.beatWaiting((entry) => entry.invalidatedBy.includes(scope.cleared));
  // A namespace's entries are void by their watermark, and are freed when they are met or evicted.
  if (scope.isRoot) tiers.memory.clear();
  const store = tiers.lower?.store;
  const removed = store?.removeScope(scope);
  removed?.catch(ignore);
  tiers.observer.publish({ type: "clear" });
  if (store === undefined) return;
  await confirm(tiers, "clearing", store.isShared ? store.flush() : removed);
  await removed?.catch((error: unknown) =>
    store.report(error, "cleared entries stay in the store, and are not served"),
  );
}

async function confirm(
  tiers: Tiers,
  what: string,
  work: Promise<unknown> | undefined,
): Promise<void> {
  try {
    await work;
  } catch (error) {
    tiers.observer.publish({ type: "store-error", error });
    const message = `the store did not confirm the ${what}; it holds in this process`;
    throw codedError("CACHE_INVALIDATE_FAILED", message, error);
  }
}
