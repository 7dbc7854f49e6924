import {
  type ChangeLog,
  type Changes,
  type Cursor,
  type Exchanged,
  type Logged,
  PAGE,
} from "@cache/core/change-log";
import { MAX_ANNOUNCEMENTS } from "@cache/core/marks";
import { randomId } from "@cache/core/random-id";
import type { Keyspace } from "../keyspace.ts";
import { now } from "../requests/clock.ts";

/*
 * The log is one sorted set, so that eviction takes all of it or none. Each destination is a member,
 * as JSON, whose score is the position of its last advance. The member with score 0 names the epoch
 * and the server process. A log that another process wrote may have lost its end to a restart or a
 * failover, so it is replaced by a new epoch, in which everything counts as advanced.
 *
 * An announcement is a member in brackets, with its position negated: releases that know only
 * advances read no score below 0. `null` holds the position of the last one for them, and `false`
 * that of the last one that was forgotten.
 *
 * ARGV: the caller's epoch and position, a fresh epoch, the caller, the most destinations, the page
 * size, the channel, the number of advances, the most announcements, then the advances and the
 * announcements. The changes are read first, so the caller can tell its own from those of others;
 * while there are more pages, it records nothing. The reply ends with the server process, and with
 * PUBLISH's count, its error, or nil if there was nothing to publish.
 */
const EXCHANGE = `local log, since, page = KEYS[1], ARGV[2], tonumber(ARGV[6])
local last, kept = 9 + ARGV[8], tonumber(ARGV[9])
local function info(section, field)
  local text = redis.pcall('INFO', section)
  return type(text) == 'string' and text:match(field .. ':(%x+)') or '-'
end
local server = info('server', 'run_id') .. '/' .. info('replication', 'master_replid')
local head = redis.call('ZRANGEBYSCORE', log, 0, 0)[1] or ''
local epoch, writer = head:match('^1 (%S+) (%S+)$')
local renewed = writer ~= server or last > 9 and redis.call('ZCOUNT', log, 0, '+inf') > tonumber(ARGV[5])
if renewed then
  epoch = ARGV[3]
  redis.call('UNLINK', log)
  redis.call('ZADD', log, 0, '1 ' .. epoch .. ' ' .. server)
end
if epoch ~= ARGV[1] then since = 0 end
local advanced = redis.call('ZRANGEBYSCORE', log, '(' .. since, '+inf', 'WITHSCORES', 'LIMIT', 0, page)
local announced = redis.call('ZREVRANGEBYSCORE', log, '(-' .. since, '-inf', 'WITHSCORES', 'LIMIT', 0, page)
if #advanced == 2 * page or #announced == 2 * page then return {epoch, advanced, announced} end
local top = redis.call('ZRANGE', log, -1, -1, 'WITHSCORES')[2]
local published = false
local function publish(version, from, to)
  local start = '[' .. version .. ',"' .. ARGV[4] .. '","' .. epoch .. '",' .. top + from - 10
  published = redis.pcall('PUBLISH', ARGV[7], start .. ',[' .. table.concat(ARGV, ',', from, to) .. ']]')
  if type(published) == 'table' then published = published.err end
end
for i = 10, last do redis.call('ZADD', log, top + i - 9, ARGV[i]) end
if renewed or last > 9 then publish(1, 10, last) end
if #ARGV > last then
  redis.call('ZADD', log, top + #ARGV - 9, 'null')
  for i = last + 1, #ARGV do redis.call('ZADD', log, 9 - top - i, '[' .. ARGV[i] .. ']') end
  local count = redis.call('ZCOUNT', log, '-inf', '(0')
  if count > kept + 1 then
    local forgotten = redis.call('ZRANGE', log, kept, kept, 'WITHSCORES')[2]
    redis.call('ZREMRANGEBYRANK', log, kept, count - 1)
    redis.call('ZADD', log, forgotten, 'false')
  end
  publish(2, last + 1, #ARGV)
end
return {epoch, advanced, announced, top, server, published}`;

/** Changes that another process has just made: they follow `top`, in order. */
export interface Message {
  epoch: string;
  top: number;
  destinations: string[];
  areAdvances: boolean;
}

/** The server's record of advances and announcements. */
export class AdvanceLog implements ChangeLog {
  /** Also the name of its channel. */
  readonly key: string;
  /** Why the last changes could not be published, if they could not. */
  publishError: string | undefined;
  /** Whether the server hides which process it is, so that a restart cannot be noticed. */
  lacksInfo = false;
  readonly #keyspace: Keyspace;
  readonly #limit: string;
  readonly #caller = randomId();

  constructor(keyspace: Keyspace, maxDestinations: number) {
    this.key = `${keyspace.prefix}#watermarks`;
    this.#keyspace = keyspace;
    this.#limit = String(Math.min(maxDestinations, Number.MAX_SAFE_INTEGER));
  }

  /** Reads what is new and records `changes`, in one atomic step. */
  async exchange({ epoch, position }: Cursor, changes: Changes): Promise<Exchanged> {
    const { key } = this;
    const keyspace = this.#keyspace;
    const settings = [epoch, position, randomId(), this.#caller, this.#limit, PAGE, key];
    const counts = [changes.advances.length, MAX_ANNOUNCEMENTS];
    const names = [...changes.advances, ...changes.announcements].map((name) =>
      JSON.stringify(name),
    );
    const args = ["EVAL", EXCHANGE, "1", key, ...[...settings, ...counts].map(String), ...names];
    const effect = names.length > 0 ? "write" : "read";
    // Its own deadline, because the last round runs after the keyspace has been closed.
    const reply = await keyspace.send(key, args, effect, now() + keyspace.timeout);
    const [found, advanced, announced, top, server, published] = reply as [
      Buffer,
      Buffer[],
      Buffer[],
      ...(Buffer | number | null)[],
    ];
    if (server) this.lacksInfo = String(server) === "-/-";
    if (published !== null && published !== undefined) {
      this.publishError = Buffer.isBuffer(published) ? String(published) : undefined;
    }

    const news: Logged[] = [];
    let forgotten = 0;
    let reached = top === undefined ? Number.POSITIVE_INFINITY : Number(String(top));
    for (const flat of [advanced, announced]) {
      for (let i = 0; i < flat.length; i += 2) {
        const member: string | [string] | null | false = JSON.parse(String(flat[i]));
        const at = Math.abs(Number(String(flat[i + 1])));
        if (member === false) forgotten = at;
        else if (typeof member === "string") news.push([member, at, true]);
        else if (member !== null) news.push([member[0], at, false]);
        if (i === 2 * (PAGE - 1)) reached = Math.min(reached, at);
      }
    }
    news.sort((a, b) => a[1] - b[1]);
    return { epoch: String(found), news, forgotten, top: reached, isComplete: top !== undefined };
  }

  /** Reads a message of the channel: `undefined` for our own, and for any of an unknown version. */
  parse(message: string): Message | undefined {
    try {
      const [version, caller, epoch, top, destinations] = JSON.parse(message);
      const isValid =
        (version === 1 || version === 2) &&
        Number.isSafeInteger(top) &&
        destinations.every((name: unknown) => typeof name === "string");
      if (!isValid || caller === this.#caller) return undefined;
      return { epoch, top, destinations, areAdvances: version === 1 };
    } catch {
      return undefined;
    }
  }
}
