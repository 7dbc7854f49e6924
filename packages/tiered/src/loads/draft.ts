import { unlessAborted } from "@cache/core/abort";
import { checkString, checkStrings, show } from "@cache/core/arguments";
import type { Duration } from "@cache/core/duration";
import { codedError } from "@cache/core/errors";
import type { Lookup } from "@cache/core/lookup";
import {
  type Call,
  callOf,
  checkLoader,
  type LoadEntry,
  type Loader,
  type LoadOptions,
} from "../calls.ts";
import type { Entry } from "../entry.ts";
import { millisecondsOf } from "../options.ts";
import type { Scope } from "../scope.ts";
import type { Origin, Tiers } from "../tiers/tiers.ts";

/** What one call asks for. */
export interface Request {
  scope: Scope;
  id: string;
  /** As the caller gave it. */
  key: string;
  call: Call;
  /** The call is made by a load that is being tried again. */
  isRetry?: boolean;
}

type LookupOf = (request: Request, load: Loader<unknown>) => Lookup<Entry, Origin>;

/** The entry that a load is making: what its loader sees, and what that has said so far. */
export class Draft implements LoadEntry {
  /** The earliest expiry among the entries that it has read through `getOrLoad`. */
  freshUntil = Number.POSITIVE_INFINITY;
  /** Whether an `expire` has reached any of those. */
  isExpired = false;
  readonly #tiers: Tiers;
  readonly #request: Request;
  readonly #tags: Set<string>;
  readonly #lookupOf: LookupOf;
  readonly #previous: () => Entry | undefined;
  /** The ids that it is waiting for, once for each call. */
  readonly #awaiting: string[] = [];
  #ttl: number;

  constructor(
    tiers: Tiers,
    request: Request,
    tags: Set<string>,
    previous: () => Entry | undefined,
    lookupOf: LookupOf,
  ) {
    this.#tiers = tiers;
    this.#request = request;
    this.#tags = tags;
    this.#previous = previous;
    this.#lookupOf = lookupOf;
    this.#ttl = request.call.ttl;
  }

  get ttl(): number {
    return this.#ttl;
  }

  set ttl(ttl: Duration) {
    this.#ttl = millisecondsOf("entry.ttl", ttl);
  }

  get previous(): unknown {
    const { ledger } = this.#tiers;
    const { scope, call } = this.#request;
    const entry = this.#previous();
    return entry && ledger.isValid(entry) && ledger.suits(entry, scope, call.tags)
      ? entry.value
      : undefined;
  }

  // Arrow functions, so that a loader can take `{ tag, getOrLoad }` apart.
  readonly tag = (...tags: string[]): void => {
    for (const tag of checkStrings("tags", tags)) this.#tags.add(tag);
  };

  readonly getOrLoad = async <U, P = U>(
    key: string,
    load: Loader<U, P>,
    options: LoadOptions<U> = {},
  ): Promise<U> => {
    const tiers = this.#tiers;
    const { scope, id: ownId, key: ownKey } = this.#request;
    const id = scope.idOf(checkString("key", key));
    checkLoader("load", load);
    const call = callOf(options, tiers.settings);
    tiers.readThrough.checkOpen();
    if (this.#leadsHere(id, new Set())) {
      const path = id === ownId ? "its own key" : `${show(key)}, which is waiting for it`;
      throw codedError("CACHE_CYCLE", `the load of ${show(ownKey)} asked for ${path}`);
    }
    // Before the read, so that they count even if it fails and the loader goes on without it.
    for (const tag of call.tags) this.#tags.add(tag);
    tiers.awaiting.set(ownId, this.#awaiting);
    this.#awaiting.push(id);
    try {
      tiers.recall(id);
      const lookup = this.#lookupOf(
        { scope, id, key, call, isRetry: this.#request.isRetry },
        load as Loader<unknown>,
      );
      const { entry, isSuperseded } = await unlessAborted(
        tiers.readThrough.get(lookup),
        call.signal,
      );
      for (const tag of entry.tags) this.#tags.add(tag);
      const isKept = !isSuperseded && tiers.ledger.isValid(entry);
      this.freshUntil = Math.min(
        this.freshUntil,
        isKept ? entry.freshUntil : Number.NEGATIVE_INFINITY,
      );
      this.isExpired ||= entry.isExpired;
      return entry.value as U;
    } finally {
      this.#awaiting.splice(this.#awaiting.indexOf(id), 1);
      if (this.#awaiting.length === 0) this.end();
    }
  };

  /** The load waits for nothing any more. */
  end(): void {
    const { awaiting } = this.#tiers;
    if (awaiting.get(this.#request.id) === this.#awaiting) awaiting.delete(this.#request.id);
  }

  /** Whether the load of `id` is this one, or waits for it through any chain of others. */
  #leadsHere(id: string, seen: Set<string>): boolean {
    if (id === this.#request.id) return true;
    if (seen.size === seen.add(id).size) return false;
    return this.#tiers.awaiting.get(id)?.some((next) => this.#leadsHere(next, seen)) ?? false;
  }
}
