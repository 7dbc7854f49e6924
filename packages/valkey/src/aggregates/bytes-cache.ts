import { randomUUID } from "node:crypto";
import { isUint8Array } from "node:util/types";
import { checkMethods, show, wrongType } from "@cache/core/arguments";
import type { ValkeyOptions } from "../connection/connection.ts";
import { checkOptions } from "../connection/options.ts";
import { valkeyError } from "../errors.ts";
import { type Key, Keyspace } from "../keyspace.ts";
import { Lookups, type ValkeyStats } from "../lookups.ts";
import { reading } from "../requests/batch.ts";
import { now, pause } from "../requests/clock.ts";
import { type Repopulated, type RepopulateOptions, repopulate, type Source } from "./repopulate.ts";
import { MERGE_OPTIONS, type MergeOptions, onlyIfExistsOf, ttlOf } from "./ttl.ts";

/** How two values become one. */
export interface Monoid {
  /** Pure and associative; `a` is the older. It may change its arguments, which are Buffers. */
  combine(a: Uint8Array, b: Uint8Array): Uint8Array;
}

/** `keyPrefix` and `monoid` are required. */
export interface BytesCacheOptions extends ValkeyOptions {
  monoid: Monoid;
}

/** Updates of one key that are merged here, and written as one. */
interface Group {
  value: Buffer;
  ttl: string;
  onlyIfExists: boolean;
  /** That of its first update. */
  deadline: number;
}

/** The last write of a key that has any in flight. */
interface Queued {
  done: Promise<void>;
  /** Set while it is an update that has not started, and so can take more. */
  open?: { group: Group; merged: Promise<Uint8Array | undefined> };
}

/**
 * Compare and set. ARGV: the writer, whether a value is expected, that value, the new one, the TTL or
 * "", how long a turn lasts, and the key of a queue of writers' ids, which are all of one length.
 * Replies 1 when set, 0 during another's turn, and otherwise with the present value in a list.
 * Writers who lose take turns, or one with a slower link or monoid would lose for ever. A turn that
 * runs out takes the queue with it, and the living join a new one.
 *
 * While a slot migrates, a node refuses a command on several keys unless it has them all. So the
 * queue is not among the script's keys, and is done without when such a command is refused.
 */
const SWAP = `local writer, turns = ARGV[1], ARGV[7]
if type(redis.pcall('EXISTS', KEYS[1], turns)) ~= 'number' then turns = nil end
local queue = turns and redis.call('GET', turns)
if queue and queue:sub(1, #writer) ~= writer then
  if not queue:find(writer, 1, true) then redis.call('APPEND', turns, writer) end
  return 0
end
local held = redis.call('GET', KEYS[1])
if held ~= (ARGV[2] == '1' and ARGV[3]) then
  if turns then redis.call('SET', turns, queue or writer, 'PX', ARGV[6]) end
  return {held}
end
if ARGV[5] == '' then redis.call('SET', KEYS[1], ARGV[4], 'KEEPTTL')
else redis.call('SET', KEYS[1], ARGV[4], 'PX', ARGV[5]) end
if queue == writer then redis.call('DEL', turns)
elseif queue then redis.call('SET', turns, queue:sub(#writer + 1), 'PX', ARGV[6]) end
return 1`;

/** A turn, as a share of the timeout: what a writer that dies in its turn costs the others. */
const TURN_SHARE = 0.1;
/** Milliseconds, at most, before another try during someone else's turn. */
const MAX_PAUSE = 3;

/** Byte values that concurrent writers merge into, with no update lost. */
export class BytesCache {
  readonly #keyspace: Keyspace;
  readonly #monoid: Monoid;
  readonly #lookups = new Lookups<Uint8Array>(reading((value) => Buffer.from(value)));
  readonly #queues = new Map<string, Queued>();
  readonly #writer = randomUUID();
  #conflicts = 0;

  constructor(options: BytesCacheOptions) {
    this.#monoid = checkMethods("monoid", checkOptions(options).monoid, ["combine"]);
    this.#keyspace = new Keyspace("BytesCache", options, ["monoid"]);
  }

  /**
   * Merges `value` into the key's, once at most, and resolves to the result, which may include later
   * updates. Updates of a key that wait for the server are merged here first, in the order of the calls.
   */
  async mergeUpdate(
    key: Key,
    value: Uint8Array,
    options?: MergeOptions,
  ): Promise<Uint8Array | undefined> {
    const name = this.#keyspace.nameOf(key);
    const bytes = copyOf("value", value);
    const ttl = ttlOf(options, MERGE_OPTIONS);
    const onlyIfExists = onlyIfExistsOf(options);
    const deadline = this.#keyspace.begin();
    const open = this.#queues.get(name)?.open;
    if (open?.group.onlyIfExists === onlyIfExists) {
      open.group.value = this.#combine(open.group.value, bytes);
      open.group.ttl = ttl || open.group.ttl;
      return open.merged;
    }
    const group: Group = { value: bytes, ttl, onlyIfExists, deadline };
    const [merged, queued] = this.#enqueue(name, () => this.#merge(name, group));
    queued.open = { group, merged };
    return merged;
  }

  /** The value, as a Buffer, or `undefined` for an absent key. An empty value is a value. */
  get(key: Key): Promise<Uint8Array | undefined> {
    return this.#keyspace.read(this.#lookups, key);
  }

  /** The values, in the order of the keys. They are not one snapshot. */
  getMany(keys: readonly Key[]): Promise<(Uint8Array | undefined)[]> {
    return this.#keyspace.readMany(this.#lookups, keys);
  }

  /** Removes the key, after this cache's earlier updates of it. Resolves to whether it was there. */
  async delete(key: Key): Promise<boolean> {
    const name = this.#keyspace.nameOf(key);
    const deadline = this.#keyspace.begin();
    return this.#enqueue(name, () => this.#keyspace.delete(name, deadline))[0];
  }

  /**
   * Sets each key to the source's value, and removes those that it lacks. An update that lands
   * between a batch's reading and its writing is overwritten.
   */
  repopulate(
    source: Source<Uint8Array>,
    keys: Iterable<Key> | AsyncIterable<Key>,
    options?: RepopulateOptions,
  ): Promise<Repopulated> {
    return repopulate(this.#keyspace, copyOf, source, keys, options);
  }

  /** The counters and the connection's state. `conflicts` are writes that had to be tried again. */
  stats(): ValkeyStats & { conflicts: number } {
    const connection = this.#keyspace.dispatcher.stats();
    return { ...this.#lookups.counts, conflicts: this.#conflicts, ...connection };
  }

  /** Waits for the calls in flight, and ends a connection of its own. Idempotent. */
  close(): Promise<void> {
    return this.#keyspace.close(Promise.all([...this.#queues.values()].map(({ done }) => done)));
  }

  #enqueue<T>(name: string, write: () => Promise<T>): [Promise<T>, Queued] {
    const result = Promise.resolve(this.#queues.get(name)?.done).then(() => {
      queued.open = undefined;
      return write();
    });
    const forget = (): void => {
      if (this.#queues.get(name) === queued) this.#queues.delete(name);
    };
    const queued: Queued = { done: result.then(forget, forget) };
    this.#queues.set(name, queued);
    return [result, queued];
  }

  async #merge(name: string, group: Group): Promise<Uint8Array | undefined> {
    const { value, ttl, onlyIfExists, deadline } = group;
    const keyspace = this.#keyspace;
    const turn = `${keyspace.beside(name, "turn")}${name.slice(keyspace.prefix.length)}`;
    const turnLength = String(Math.ceil(keyspace.timeout * TURN_SHARE));
    const checkTime = (): void => {
      if (now() < deadline) return;
      throw valkeyError("CACHE_TIMEOUT", `${show(name)} was not updated in time`);
    };
    checkTime();
    let held = (await keyspace.send(name, ["GET", name], "read", deadline)) as Buffer | null;
    for (;;) {
      if (held === null && onlyIfExists) return undefined;
      const next = held === null ? value : this.#combine(held, Buffer.from(value));
      const args = [this.#writer, held ? "1" : "0", held ?? "", next, ttl, turnLength, turn];
      for (;;) {
        checkTime();
        const reply = await keyspace.send(
          name,
          ["EVAL", SWAP, "1", name, ...args],
          "write",
          deadline,
        );
        if (!Array.isArray(reply) && Number(reply) === 1) return next;
        this.#conflicts++;
        if (Array.isArray(reply)) {
          held = reply[0] as Buffer | null;
          break;
        }
        await pause(Math.random() * MAX_PAUSE, true);
      }
    }
  }

  /** Leaves `a` as it was, since it is needed again if `combine` throws or the write loses. */
  #combine(a: Buffer, b: Buffer): Buffer {
    return copyOf("monoid.combine's result", this.#monoid.combine(Buffer.from(a), b));
  }
}

function copyOf(name: string, value: Uint8Array): Buffer {
  if (!isUint8Array(value)) throw wrongType(name, "a Uint8Array", value);
  return Buffer.from(value);
}
