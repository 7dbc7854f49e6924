import { type LineFormat, NOT_UNDERSTOOD } from "./line-format.ts";

/** Time, key, key size, value size, client, operation and TTL. A key may have commas of its own. */
const RECORD =
  /^\d+,(.+),(\d+),(\d+),[^,]*,(gets?|set|add|replace|cas|append|prepend|delete|incr|decr),-?\d+$/;

export const isTwitterLine = (line: string): boolean => RECORD.test(line);

/** The traces of Twitter's cache clusters (Yang, Yue and Rashmi, OSDI 2020). */
export const TWITTER: LineFormat = {
  name: "a Twitter cache trace",
  key: "field 2 of each get and gets",
  size: "the key's size plus the value's",
  read(line, trace) {
    const [, key, keySize, valueSize, operation = ""] = RECORD.exec(line) ?? [];
    if (key === undefined) return NOT_UNDERSTOOD;
    const size = Number(keySize) + Number(valueSize);
    const isRead = operation.startsWith("get");
    if (isRead) trace.read(key, size);
    else trace.write(key, size);
    return isRead ? undefined : "no read";
  },
};
