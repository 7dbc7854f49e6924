import { outOfRange, show, wrongType } from "@cache/core/arguments";
import type { ValkeyOptions } from "../connection/connection.ts";
import { valkeyError } from "../errors.ts";
import { type Key, Keyspace } from "../keyspace.ts";
import { Lookups, type ValkeyStats } from "../lookups.ts";
import { type Batchable, reading } from "../requests/batch.ts";
import type { Reply } from "../requests/request.ts";
import { type Repopulated, type RepopulateOptions, repopulate, type Source } from "./repopulate.ts";
import { MERGE_OPTIONS, type MergeOptions, onlyIfExistsOf, ttlOf } from "./ttl.ts";

/**
 * ARGV has two items per key: the amount, led by "?" if the key must exist, and the TTL or "". Lua's
 * numbers are doubles, so a total that one cannot hold is read back as text.
 */
const INCREMENT = `local out, keys, argv, call, byte, type = {}, KEYS, ARGV, redis.pcall, string.byte, type
for i = 1, #keys do
  local key, by, ttl, total = keys[i], argv[2*i-1], argv[2*i], false
  if byte(by) == 63 then by = call('EXISTS', key) == 1 and by:sub(2) end
  if by then total = call('INCRBY', key, by) end
  if type(total) == 'number' then
    if ttl ~= '' then redis.call('PEXPIRE', key, ttl) end
    if total > 9e15 or total < -9e15 then total = redis.call('GET', key) end
  end
  out[i] = total
end
return out`;

/** The same for one key that need not exist. Terse, since the server hashes the text of every call. */
const incrementOne = (expire: string): string =>
  `local k=KEYS[1] local t=redis.pcall('INCRBY',k,ARGV[1]) if type(t)~='number' then return{t} end ${expire}return t*t<8e31 and t or redis.call('GET',k)`;
const INCREMENT_ONE = incrementOne("");
const INCREMENT_ONE_WITH_TTL = incrementOne("redis.call('PEXPIRE',k,ARGV[2]) ");

/** Decimal digits that a double always holds exactly. */
const SAFE_DIGITS = 15;

type Increment = [amount: string, ttl: string];

/** Signed 64-bit counters, exact over their whole range. */
export class Int64Cache {
  readonly #keyspace: Keyspace;
  readonly #lookups = new Lookups(reading(parseInteger));
  readonly #increment: Batchable<Increment, bigint | undefined> = {
    effect: "write",
    command: incrementAll,
    result: totalOf,
  };

  constructor(options: ValkeyOptions) {
    this.#keyspace = new Keyspace("Int64Cache", options).onOneServer();
  }

  /**
   * Adds `delta` and sets the TTL in one atomic step, and resolves to the new total. It is applied
   * once at most. Past the 64-bit range it rejects with the code `CACHE_OVERFLOW` and changes nothing.
   */
  mergeUpdate(
    key: Key,
    delta: bigint | number,
    options?: MergeOptions,
  ): Promise<bigint | undefined> {
    try {
      const name = this.#keyspace.nameOf(key);
      const amount = digitsOf("delta", delta);
      const ttl = ttlOf(options, MERGE_OPTIONS);
      const increment: Increment = [onlyIfExistsOf(options) ? `?${amount}` : amount, ttl];
      return this.#keyspace.batch(this.#increment, name, increment);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** The total, or `undefined` for an absent key. */
  get(key: Key): Promise<bigint | undefined> {
    return this.#keyspace.read(this.#lookups, key);
  }

  /** The totals, in the order of the keys. They are not one snapshot. */
  getMany(keys: readonly Key[]): Promise<(bigint | undefined)[]> {
    return this.#keyspace.readMany(this.#lookups, keys);
  }

  /** Resolves to whether the key was there. */
  async delete(key: Key): Promise<boolean> {
    return this.#keyspace.delete(this.#keyspace.nameOf(key));
  }

  /**
   * Sets each key to the source's value, and removes those that it lacks. An update that lands
   * between a batch's reading and its writing is overwritten.
   */
  repopulate(
    source: Source<bigint | number>,
    keys: Iterable<Key> | AsyncIterable<Key>,
    options?: RepopulateOptions,
  ): Promise<Repopulated> {
    return repopulate(this.#keyspace, digitsOf, source, keys, options);
  }

  /** The counters and the connection's state. It asks no server. */
  stats(): ValkeyStats {
    return { ...this.#lookups.counts, ...this.#keyspace.dispatcher.stats() };
  }

  /** Waits for the calls in flight, and ends a connection of its own. Idempotent. */
  close(): Promise<void> {
    return this.#keyspace.close();
  }
}

function incrementAll(keys: string[], items: Increment[]): string[] {
  const [amount, ttl] = items[0] as Increment;
  if (keys.length === 1 && amount[0] !== "?") {
    const key = keys[0] as string;
    return ttl === ""
      ? ["EVAL", INCREMENT_ONE, "1", key, amount]
      : ["EVAL", INCREMENT_ONE_WITH_TTL, "1", key, amount, ttl];
  }
  const args = ["EVAL", INCREMENT, String(keys.length), ...keys];
  for (const item of items) args.push(item[0], item[1]);
  return args;
}

function digitsOf(name: string, value: bigint | number): string {
  if (typeof value === "number") {
    if (!Number.isSafeInteger(value)) throw outOfRange(name, "a safe integer or a bigint", value);
  } else if (typeof value !== "bigint") {
    throw wrongType(name, "a bigint or a number", value);
  } else if (BigInt.asIntN(64, value) !== value) {
    throw outOfRange(name, "a signed 64-bit integer", value);
  }
  return String(value);
}

function parseInteger(digits: Buffer, key: string): bigint {
  if (digits.length > 0 && digits.length <= SAFE_DIGITS) {
    let value = 0;
    for (let i = 0; i < digits.length; i++) {
      const digit = (digits[i] as number) - 48;
      value = digit >= 0 && digit <= 9 ? value * 10 + digit : Number.NaN;
    }
    if (!Number.isNaN(value)) return BigInt(value);
  }
  const text = digits.toString("latin1");
  const value = /^-?\d{1,19}$/.test(text) ? BigInt(text) : undefined;
  if (value !== undefined && BigInt.asIntN(64, value) === value) return value;
  throw valkeyError("CACHE_CORRUPT", `${show(key)} does not hold a 64-bit integer`);
}

function totalOf(reply: Reply, key: string): bigint | undefined {
  if (typeof reply === "number") return BigInt(reply);
  if (reply === null) return undefined;
  if (!(reply instanceof Error)) return BigInt(String(reply));
  if (reply.message.includes("overflow")) {
    throw valkeyError("CACHE_OVERFLOW", `${show(key)} would leave the signed 64-bit range`);
  }
  const code = /WRONGTYPE|not an integer/.test(reply.message) ? "CACHE_CORRUPT" : "CACHE_REFUSED";
  throw valkeyError(code, `${show(key)} cannot be incremented: ${reply.message}`);
}
