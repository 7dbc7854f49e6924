import { isUint8Array } from "node:util/types";
import { show, wrongType } from "@cache/core/arguments";
import type { ValkeyOptions } from "../connection/connection.ts";
import { valkeyError } from "../errors.ts";
import { checkText, type Key, Keyspace } from "../keyspace.ts";
import { Lookups, type ValkeyStats } from "../lookups.ts";
import type { Reply } from "../requests/request.ts";
import { type TtlOptions, ttlOf } from "./ttl.ts";
import { Unions } from "./unions.ts";

/** Text counts as its UTF-8 bytes. */
export type HllElement = string | Uint8Array;

/** ARGV: the TTL, then the elements, which go in steps because Lua's stack holds about 8,000. */
const ADD = `local changed = 0
for i = 2, #ARGV, 4000 do
  changed = math.max(changed, redis.call('PFADD', KEYS[1], unpack(ARGV, i, math.min(i + 3999, #ARGV))))
end
redis.call('PEXPIRE', KEYS[1], ARGV[1])
return changed`;

const COUNT = `local out = {}
for i, key in ipairs(KEYS) do
  out[i] = redis.call('EXISTS', key) == 1 and redis.pcall('PFCOUNT', key)
end
return out`;

/** Counts distinct elements in at most 12 KiB a key, with a standard error of 0.81%. */
export class HllCache {
  readonly #keyspace: Keyspace;
  readonly #unions: Unions;
  readonly #lookups = new Lookups<number>({
    effect: "read",
    command: (keys) => ["EVAL", COUNT, String(keys.length), ...keys],
    result: countOf,
  });

  constructor(options: ValkeyOptions) {
    this.#keyspace = new Keyspace("HllCache", options).onOneServer();
    this.#unions = new Unions(this.#keyspace);
  }

  /** Adds one element. Resolves to whether the estimate may have changed. */
  add(key: Key, element: HllElement, options?: TtlOptions): Promise<boolean> {
    return this.addMany(key, [element], options);
  }

  /** Adds the elements and sets the TTL with one atomic command. With no elements it does nothing. */
  async addMany(key: Key, elements: Iterable<HllElement>, options?: TtlOptions): Promise<boolean> {
    const name = this.#keyspace.nameOf(key);
    const ttl = ttlOf(options);
    if (typeof elements !== "object" || isUint8Array(elements) || !elements?.[Symbol.iterator]) {
      throw wrongType("elements", "a list of strings or Uint8Arrays", elements);
    }
    const values = Array.from(elements, checkElement);
    if (values.length === 0) return false;
    const command = ttl === "" ? ["PFADD", name] : ["EVAL", ADD, "1", name, ttl];
    return Number(await this.#keyspace.send(name, [...command, ...values], "write")) === 1;
  }

  /** The estimate, or `undefined` for an absent key. */
  cardinality(key: Key): Promise<number | undefined> {
    return this.#keyspace.read(this.#lookups, key);
  }

  /** Each key's estimate, in order. */
  cardinalityMany(keys: readonly Key[]): Promise<(number | undefined)[]> {
    return this.#keyspace.readMany(this.#lookups, keys);
  }

  /** The estimate for the union of the keys: 0 when all are absent. */
  async cardinalityOver(keys: readonly Key[]): Promise<number> {
    const names = this.#keyspace.namesOf("keys", keys);
    const [first] = names;
    return first === undefined ? 0 : this.#unions.make("count", first, names, "");
  }

  /**
   * Makes `destination` the union of the sources in one atomic step, and resolves to its estimate.
   * Its old content and expiry stay only if it is one of them. With all absent it becomes empty.
   */
  async mergeInto(
    destination: Key,
    sources: readonly Key[],
    options?: TtlOptions,
  ): Promise<number> {
    const target = this.#keyspace.nameOf(destination);
    const names = this.#keyspace.namesOf("sources", sources);
    return this.#unions.make(
      names.includes(target) ? "extend" : "replace",
      target,
      names,
      ttlOf(options),
    );
  }

  /** Resolves to whether the key was there. */
  async delete(key: Key): Promise<boolean> {
    return this.#keyspace.delete(this.#keyspace.nameOf(key));
  }

  /** The counters and the connection's state. It asks no server. */
  stats(): ValkeyStats {
    return { ...this.#lookups.counts, ...this.#keyspace.dispatcher.stats() };
  }

  /** Waits for the calls in flight, and ends a connection of its own. Idempotent. */
  close(): Promise<void> {
    return this.#keyspace.close(this.#unions.settled());
  }
}

function checkElement(element: HllElement): HllElement {
  if (typeof element === "string") return checkText("element", element);
  if (!isUint8Array(element)) throw wrongType("element", "a string or a Uint8Array", element);
  return Buffer.from(element);
}

function countOf(reply: Reply, key: string): number | undefined {
  if (reply instanceof Error) {
    throw valkeyError("CACHE_CORRUPT", `${show(key)} cannot be counted: ${reply.message}`);
  }
  return reply === null ? undefined : Number(reply);
}
