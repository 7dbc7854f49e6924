import { slotOf } from "../connection/slots.ts";
import type { ValkeyError } from "../errors.ts";
import type { Keyspace } from "../keyspace.ts";
import type { Arguments, Reply } from "../requests/request.ts";

/** What is done with a union: only counted, or written over the target, which may be a source. */
export type UnionMode = "count" | "replace" | "extend";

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

/**
 * The same on one key, for a slot that is migrating: its nodes refuse a working key, and so PFMERGE.
 * It takes the highest of each of the 16,384 registers itself, from the layouts that the server's
 * hyperloglog.c describes: a head of 16 bytes, then six bits a register, or runs. To count, it lends
 * the key to the union and puts back what was there. The mode "fold" replies with the union's bytes.
 */
const UNION_ON_ONE_KEY = `local key, mode, byte, floor = KEYS[1], ARGV[1], string.byte, math.floor
local top = {}
for i = 1, 16384 do top[i] = 0 end
local function merge(hll)
  local n = 0
  local function put(value, run)
    if n + run > 16384 then n = 16385 return end
    if value > 0 then for i = n + 1, n + run do if value > top[i] then top[i] = value end end end
    n = n + run
  end
  if hll:sub(1, 5) == 'HYLL\\0' and #hll == 12304 then
    for at = 17, #hll, 3 do
      local a, b, c = byte(hll, at, at + 2)
      put(a % 64, 1) put(floor(a / 64) + b % 16 * 4, 1) put(floor(b / 16) + c % 4 * 16, 1) put(floor(c / 4), 1)
    end
  elseif hll:sub(1, 5) == 'HYLL\\1' then
    local at = 17
    while at <= #hll do
      local a = byte(hll, at)
      if a >= 128 then put(floor(a / 4) % 32 + 1, a % 4 + 1)
      elseif a >= 64 then at = at + 1 put(0, a % 64 * 256 + (byte(hll, at) or 16384) + 1)
      else put(0, a + 1) end
      at = at + 1
    end
  end
  return n == 16384
end
local held = mode ~= 'fold' and mode ~= 'replace' and redis.call('GET', key)
local valid = not held or merge(held)
for i = 3, #ARGV do valid = valid and merge(ARGV[i]) end
if not valid then return redis.error_reply('WRONGTYPE Key is not a valid HyperLogLog string value.') end
local parts = {'HYLL' .. string.rep('\\0', 11) .. '\\128'}
for i = 1, 16384, 4 do
  local b, c = top[i + 1], top[i + 2]
  parts[#parts + 1] = string.char(top[i] + b % 4 * 64, floor(b / 4) + c % 16 * 16, floor(c / 16) + top[i + 3] * 4)
end
local bytes = table.concat(parts)
if mode == 'fold' then return bytes end
if ARGV[2] ~= '' then redis.call('SET', key, bytes, 'PX', ARGV[2])
elseif mode == 'replace' then redis.call('SET', key, bytes)
else redis.call('SET', key, bytes, 'KEEPTTL') end
local count = redis.pcall('PFCOUNT', key)
if mode == 'count' and held then redis.call('SET', key, held, 'KEEPTTL')
elseif mode == 'count' then redis.call('DEL', key) end
return count`;

/** Sources in one run of that script. Each holds the server up for some milliseconds. */
const FOLD = 8;

/** Unions of HyperLogLogs, which may be in any slots of a cluster, even in one that is migrating. */
export class Unions {
  readonly #keyspace: Keyspace;
  /** Those in flight, since one may take several commands. */
  readonly #running = new Set<Promise<number>>();

  constructor(keyspace: Keyspace) {
    this.#keyspace = keyspace;
  }

  /** Resolves to the estimate. To count, `target` is one of the sources. */
  make(mode: UnionMode, target: string, sources: string[], ttl: string): Promise<number> {
    const call = { mode, target, ttl, deadline: this.#keyspace.begin() };
    const names = [...new Set(sources)];
    const union = this.#withWorkingKeys(call, names)
      .catch((error: ValkeyError) => {
        const isMigrating = (error.cause as Error | undefined)?.message.startsWith("TRYAGAIN");
        return isMigrating ? this.#onOneKey(call, names) : Promise.reject(error);
      })
      .then(Number)
      .finally(() => this.#running.delete(union));
    this.#running.add(union);
    return union;
  }

  /** Resolves when those in flight have settled. */
  settled(): Promise<unknown> {
    return Promise.allSettled(this.#running);
  }

  /** No command spans slots, so the sources in other slots travel as bytes. */
  async #withWorkingKeys(call: Call, names: string[]): Promise<Reply> {
    const { mode, target, ttl } = call;
    const keyspace = this.#keyspace;
    const isNear = (name: string): boolean =>
      !keyspace.dispatcher.cluster || slotOf(name) === slotOf(target);
    const near = names.filter(isNear);
    const far = names.filter((name) => !isNear(name));
    if (mode === "count" && far.length === 0) return this.#send(call, ["PFCOUNT", ...near]);
    const keys = [
      keyspace.beside(target, "union"),
      keyspace.beside(target, "copy"),
      target,
      ...near,
    ];
    // With nothing to read it must not wait, or a later call would be sent first.
    const copies = far.length === 0 ? [] : await this.#read(call, far);
    return this.#send(call, ["EVAL", UNION, String(keys.length), ...keys, mode, ttl, ...copies]);
  }

  async #onOneKey(call: Call, names: string[]): Promise<Reply> {
    const { mode, target, ttl } = call;
    const start = ["EVAL", UNION_ON_ONE_KEY, "1", target];
    const copies = await this.#read(
      call,
      names.filter((name) => name !== target),
    );
    while (copies.length > FOLD) {
      const fold = [...start, "fold", "", ...copies.splice(0, FOLD)];
      copies.push((await this.#send({ ...call, mode: "count" }, fold)) as Buffer);
    }
    return this.#send(call, [...start, mode, ttl, ...copies]);
  }

  async #read({ deadline }: Call, names: string[]): Promise<Buffer[]> {
    const reads = names.map((name) => this.#keyspace.send(name, ["GET", name], "read", deadline));
    return (await Promise.all(reads)).filter((value) => value !== null) as Buffer[];
  }

  #send({ mode, target, deadline }: Call, args: Arguments): Promise<Reply> {
    return this.#keyspace.send(target, args, mode === "count" ? "read" : "write", deadline);
  }
}

interface Call {
  mode: UnionMode;
  target: string;
  ttl: string;
  deadline: number;
}
