import { randomBytes } from "node:crypto";
import type { Keyspace } from "../keyspace.ts";

/*
 * The log is one sorted set, so that eviction takes all of it or none. Each destination is a member,
 * as JSON, whose score is the position of its last advance. The member with score 0 names the epoch
 * and the server process. A log that another process wrote may have lost its end to a restart or a
 * failover, so it is replaced by a new epoch, in which everything counts as advanced.
 *
 * ARGV: the caller's epoch and position, a fresh epoch, the caller, the most destinations, the page
 * size, the channel, then the destinations to advance. The changes are read first, so the caller can
 * tell its own advances from those of others; while there are more pages, it advances nothing.
 */
const EXCHANGE = `local log, since, page = KEYS[1], ARGV[2], tonumber(ARGV[6])
local function info(section, field)
  local text = redis.pcall('INFO', section)
  return type(text) == 'string' and text:match(field .. ':(%x+)') or '-'
end
local server = info('server', 'run_id') .. '/' .. info('replication', 'master_replid')
local head = redis.call('ZRANGEBYSCORE', log, 0, 0)[1] or ''
local epoch, writer = head:match('^1 (%S+) (%S+)$')
local renewed = writer ~= server or #ARGV > 7 and redis.call('ZCARD', log) > tonumber(ARGV[5])
if renewed then
  epoch = ARGV[3]
  redis.call('UNLINK', log)
  redis.call('ZADD', log, 0, '1 ' .. epoch .. ' ' .. server)
end
if epoch ~= ARGV[1] then since = 0 end
local changes = redis.call('ZRANGEBYSCORE', log, '(' .. since, '+inf', 'WITHSCORES', 'LIMIT', 0, page)
if #changes == 2 * page then return {epoch, changes} end
local top = redis.call('ZRANGE', log, -1, -1, 'WITHSCORES')[2]
for i = 8, #ARGV do redis.call('ZADD', log, top + i - 7, ARGV[i]) end
if renewed or #ARGV > 7 then
  local names = table.concat(ARGV, ',', 8)
  redis.pcall('PUBLISH', ARGV[7], '[1,"' .. ARGV[4] .. '","' .. epoch .. '",' .. top .. ',[' .. names .. ']]')
end
return {epoch, changes, top}`;

/** Destinations that one exchange reads or advances, at most. */
export const PAGE = 2000;

/** What one exchange found. */
export interface Exchanged {
  epoch: string;
  /** Advances past the caller's position, oldest first. */
  changes: [destination: string, position: number][];
  /** The caller's advances follow this position. Absent when more changes wait, and none was made. */
  top: number | undefined;
}

/** Advances that another process has just made: they follow `top`, in order. */
export interface Announcement {
  epoch: string;
  top: number;
  destinations: string[];
}

/** 72 random bits, with no space, quote or colon. */
export const randomId = (): string => randomBytes(9).toString("base64url");

/** The server's record of advances. */
export class AdvanceLog {
  /** Also the name of its channel. */
  readonly key: string;
  readonly #keyspace: Keyspace;
  readonly #limit: string;
  readonly #caller = randomId();

  constructor(keyspace: Keyspace, maxDestinations: number) {
    this.key = `${keyspace.prefix}#watermarks`;
    this.#keyspace = keyspace;
    this.#limit = String(Math.min(maxDestinations, Number.MAX_SAFE_INTEGER));
  }

  /** Reads what is new and records `advances`, in one atomic step. */
  async exchange(
    epoch: string,
    position: number,
    advances: string[],
    deadline: number,
  ): Promise<Exchanged> {
    const { key } = this;
    const settings = [epoch, `${position}`, randomId(), this.#caller, this.#limit, `${PAGE}`, key];
    const names = advances.map((name) => JSON.stringify(name));
    const args = ["EVAL", EXCHANGE, "1", key, ...settings, ...names];
    const reply = await this.#keyspace.send(
      key,
      args,
      names.length > 0 ? "write" : "read",
      deadline,
    );
    const [found, flat, top] = reply as [Buffer, Buffer[], Buffer | undefined];
    const changes: Exchanged["changes"] = [];
    for (let i = 0; i < flat.length; i += 2) {
      changes.push([JSON.parse(String(flat[i])), Number(String(flat[i + 1]))]);
    }
    return { epoch: String(found), changes, top: top && Number(String(top)) };
  }

  /** Reads a message of the channel: `undefined` for our own, and for any that is not of version 1. */
  parse(message: string): Announcement | undefined {
    try {
      const [version, caller, epoch, top, destinations] = JSON.parse(message);
      const valid = version === 1 && Number.isSafeInteger(top) && Array.isArray(destinations);
      return valid && caller !== this.#caller ? { epoch, top, destinations } : undefined;
    } catch {
      return undefined;
    }
  }
}
