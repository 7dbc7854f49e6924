import { type LineFormat, NOT_UNDERSTOOD } from "./line-format.ts";

/** `time [database client] "command" "argument" ...`. The client may be an IPv6 address in brackets. */
const RECORD = /^\+?\d+\.\d+ \[(\d+) .*?\] (?=")/;

/** Commands that read their first argument. */
const READS = new Set([
  ...["get", "getex", "getdel", "getrange", "json.get"],
  ...["hgetall", "hvals", "lrange", "smembers", "zrange", "zrevrange"],
]);

/** Commands that write one value, and which argument it is. */
const WRITES = new Map([
  ["set", 2],
  ["setnx", 2],
  ["getset", 2],
  ["setex", 3],
  ["psetex", 3],
]);

export const isMonitorLine = (line: string): boolean => RECORD.test(line);

/** What the `MONITOR` command of Valkey or Redis prints. */
export const MONITOR: LineFormat = {
  name: "the output of MONITOR",
  key: "each key or field of a hash that is read, with its database",
  size: "the values that are set",
  read(line, trace) {
    const [start, database] = RECORD.exec(line) ?? [];
    const words = start === undefined ? [] : quotedWords(line, start.length);
    const [name, key] = words;
    if (name === undefined) return line === "OK" || line === "+OK" ? "no command" : NOT_UNDERSTOOD;
    const command = name.toLowerCase();
    if (key !== undefined && (command === "hget" || command === "hmget")) {
      for (const field of words.slice(2)) trace.read(`${database} ${key}" "${field}`);
      return undefined;
    }
    if (key !== undefined && (command === "mget" || READS.has(command))) {
      for (const each of command === "mget" ? words.slice(1) : [key])
        trace.read(`${database} ${each}`);
      return undefined;
    }
    const valueAt = WRITES.get(command);
    if (valueAt !== undefined) trace.write(`${database} ${key}`, bytesOf(words[valueAt]));
    for (let at = 1; command === "mset" && at < words.length; at += 2) {
      trace.write(`${database} ${words[at]}`, bytesOf(words[at + 1]));
    }
    return "no read";
  },
};

/** The text between each pair of quotes, with its escapes as they are; none if the last is not closed. */
function quotedWords(line: string, from: number): string[] {
  const words: string[] = [];
  for (let start = from; start < line.length; ) {
    let end = start + 1;
    while (end < line.length && line[end] !== '"') end += line[end] === "\\" ? 2 : 1;
    if (end >= line.length) return [];
    words.push(line.slice(start + 1, end));
    start = end + 2;
  }
  return words;
}

function bytesOf(word = ""): number {
  return word.replace(/\\x..|\\./g, ".").length;
}
