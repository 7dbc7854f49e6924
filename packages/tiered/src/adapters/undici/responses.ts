import { hash } from "node:crypto";
import { ignore } from "@cache/core/errors";
import { randomId } from "@cache/core/random-id";
import type { Moment } from "../../invalidation/ledger.ts";
import type { Backstage } from "../backstage.ts";
import type { RequestKey, ResponseHead } from "./contract.ts";

/** The `Vary` rules of one URL that are looked under. An origin seldom has more than one. */
const MAX_RULES = 8;

/** What is stored under a URL. */
interface Index {
  /** Part of the key of each of its responses, so that deleting the index deletes them all. */
  generation: string;
  /** The header names of each `Vary` in use, the newest first. */
  rules: string[][];
}

/** What is stored for one variant. */
export interface Variant extends ResponseHead {
  body: Uint8Array;
}

export const urlOf = ({ origin, path }: RequestKey): string =>
  JSON.stringify([String(origin), path]);

/** A hash, because a header that a response varies by may be a cookie or a token. */
function variantKey(
  { generation }: Index,
  rule: string[],
  { method, headers = {} }: RequestKey,
): string {
  const values = rule.map((name) => (Object.hasOwn(headers, name) ? headers[name] : null));
  return `${generation}:${hash("sha256", JSON.stringify([method, rule, values]), "base64url")}`;
}

/**
 * HTTP responses in a cache. Each variant is an entry of its own, so instances that store different
 * variants of a known URL at once lose none. The index is kept as a loaded value is, so a deletion beats it.
 */
export class Responses {
  readonly #stage: Backstage;

  constructor(stage: Backstage) {
    this.#stage = stage;
  }

  /** The newest response that suits a request. */
  async find(request: RequestKey): Promise<Variant | undefined> {
    const url = urlOf(request);
    const held = await this.#stage.find(url);
    if (held === undefined) return undefined;
    const found = await this.#newest(held.value as Index, request);
    if (found) return found;
    // Another instance may have met a new rule since this one read the index.
    const latest = await this.#stage.reread(url);
    return latest && latest.freshUntil !== held.freshUntil
      ? this.#newest(latest.value as Index, request)
      : undefined;
  }

  /**
   * Stores a response in place of those that suited its request. This process serves it once the promise
   * resolves, and the others once `shared` does.
   *
   * @param isDropped Whether this process has deleted the URL since the response began.
   */
  async put(
    request: RequestKey,
    variant: Variant,
    began: Moment,
    isDropped: () => boolean,
  ): Promise<{ shared: Promise<unknown> } | undefined> {
    const stage = this.#stage;
    const { cache } = stage;
    const url = urlOf(request);
    const held = await stage.reread(url);
    const { generation, rules } = (held?.value as Index | undefined) ?? {
      generation: randomId(),
      rules: [],
    };
    const rule = Object.keys(variant.vary ?? {}).sort();
    const others = rules.filter((other) => other.join() !== rule.join());
    const index = { generation, rules: [rule, ...others].slice(0, MAX_RULES) };
    const otherKeys = others.map((other) => variantKey(index, other, request));
    const replaced = otherKeys.length === 0 ? [] : await cache.getMany(otherKeys);
    const ttl = variant.deleteAt - Date.now();
    if (!(ttl > 0) || isDropped() || stage.wasDeleted(url, began)) return undefined;

    const shared = Promise.all([
      cache.set(variantKey(index, rule, request), variant, { ttl }),
      ...otherKeys.filter((_, at) => replaced[at]).map((key) => cache.delete(key)),
    ]).catch(ignore);
    const left = held ? held.freshUntil - stage.tiers.settings.now() : 0;
    if (left < ttl || others.length === rules.length) {
      // It outlasts the response, to be rewritten seldom. It also outlasts the index before it, which
      // is how an instance knows the newer of two.
      await stage.keep(stage.entryOf(url, index, { ttl: Math.max(2 * ttl, left + 1) }, began));
    }
    return { shared };
  }

  async #newest(index: Index, request: RequestKey): Promise<Variant | undefined> {
    const keys = index.rules.map((rule) => variantKey(index, rule, request));
    const variants = await this.#stage.cache.getMany<Variant>(keys);
    const now = Date.now();
    return variants
      .filter((variant): variant is Variant => variant !== undefined && variant.deleteAt > now)
      .sort((a, b) => b.cachedAt - a.cachedAt)[0];
  }
}
