import { type LineFormat, NOT_UNDERSTOOD } from "./line-format.ts";

/** `"request" status bytes`, wherever it is in the line. A quote in the request is escaped. */
const RECORD = / "((?:[^"\\]|\\.)*)" \d{3} (\d+|-)(?:\s|$)/;
const REQUEST = /^([A-Z-]+) (\S.*?)(?: HTTP\/[\d.]+)?$/;

/** The start of Apache's `vhost_combined`: the site, its port, and then the usual three fields. */
const SITE = /^([^\s:]+):\d+ \S+ \S+ \S+ \[/;

export const isAccessLine = (line: string): boolean => REQUEST.test(RECORD.exec(line)?.[1] ?? "");

/** The common and combined formats of Apache and nginx, with any further fields before or after. */
export const ACCESS_LOG: LineFormat = {
  name: "an Apache or nginx access log",
  key: "the URL of each GET and HEAD, after its site if the log has one",
  size: "the bytes sent",
  read(line, trace) {
    const [, request = "", bytes] = RECORD.exec(line) ?? [];
    const [, method, url] = REQUEST.exec(request) ?? [];
    if (url === undefined) return NOT_UNDERSTOOD;
    if (method !== "GET" && method !== "HEAD") return "neither GET nor HEAD";
    trace.read((SITE.exec(line)?.[1] ?? "") + url, Number(bytes));
    return undefined;
  },
};
