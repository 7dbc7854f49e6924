import { isUint8Array } from "node:util/types";
import { show, wrongType } from "@cache/core/arguments";
import type { ValkeyOptions } from "../connection/connection.ts";
import type { Reply } from "../connection/request.ts";
import { slotOf } from "../connection/slots.ts";
import { valkeyError } from "../errors.ts";
import { checkText, type Key, Keyspace } from "../keyspace.ts";
import { Lookups, type ValkeyStats } from "../lookups.ts";
import { type TtlOptions, ttlOf } from "./ttl.ts";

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

/**
 * KEYS: two working keys, the target, then the sources in its slot. ARGV: what to do, the TTL or "",
 * then the bytes of the other sources. The union is built aside, so a bad source changes nothing.
 */
const UNION = `local union, copy, target = KEYS[1], KEYS[2], KEYS[3]
local ok, problem = pcall(function()
  redis.call('PFADD', union)
  for i = 4, #KEYS do redis.call('PFMERGE', union, KEYS[i]) end
  for i = 3, #ARGV do
    redis.call('SET', copy, ARGV[i])
    redis.call('PFMERGE', union, copy)
  end
end)
local count = ok and redis.pcall('PFCOUNT', union)
if type(count) == 'number' and ARGV[1] ~= 'count' then
  local bytes = redis.call('GET', union)
  if ARGV[2] ~= '' then redis.call('SET', target, bytes, 'PX', ARGV[2])
  elseif ARGV[1] == 'extend' then redis.call('SET', target, bytes, 'KEEPTTL')
  else redis.call('SET', target, bytes) end
end
redis.call('DEL', union, copy)
return count or redis.error_reply(type(problem) == 'table' and problem.err or problem)`;

/** Counts distinct elements in at most 12 KiB a key, with a standard error of 0.81%. */
export class HllCache {
  readonly #keyspace: Keyspace;
  /** Those that take more than one command, and are in flight. */
  readonly #unions = new Set<Promise<number>>();
  readonly #lookups = new Lookups<number>({
    effect: "read",
    command: (keys) => ["EVAL", COUNT, String(keys.length), ...keys],
    result: countOf,
  });

  constructor(options: ValkeyOptions) {
    this.#keyspace = new Keyspace("HllCache", options);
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
    if (first === undefined) return 0;
    if (!names.every((name) => this.#together(first, name))) {
      return this.#union("count", first, names, "");
    }
    return Number(await this.#keyspace.send(first, ["PFCOUNT", ...names], "read"));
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
    return this.#union(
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
    return this.#keyspace.close(Promise.allSettled(this.#unions));
  }

  #together(a: string, b: string): boolean {
    return !this.#keyspace.dispatcher.cluster || slotOf(a) === slotOf(b);
  }

  /** No command spans slots, so the sources in other slots travel as bytes. */
  #union(
    mode: "count" | "replace" | "extend",
    target: string,
    sources: string[],
    ttl: string,
  ): Promise<number> {
    const keyspace = this.#keyspace;
    const deadline = keyspace.begin();
    const keys = [keyspace.beside(target, "union"), keyspace.beside(target, "copy"), target];
    const reads: Promise<Reply>[] = [];
    for (const name of new Set(sources)) {
      if (this.#together(target, name)) keys.push(name);
      else reads.push(keyspace.send(name, ["GET", name], "read", deadline));
    }
    const merge = async (values: Reply[]): Promise<number> => {
      const copies = values.filter((value) => value !== null) as Buffer[];
      const args = ["EVAL", UNION, String(keys.length), ...keys, mode, ttl, ...copies];
      return Number(
        await keyspace.send(target, args, mode === "count" ? "read" : "write", deadline),
      );
    };
    if (reads.length === 0) return merge([]);
    const union = Promise.all(reads)
      .then(merge)
      .finally(() => this.#unions.delete(union));
    this.#unions.add(union);
    return union;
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
