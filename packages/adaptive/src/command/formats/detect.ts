import { ACCESS_LOG, isAccessLine } from "./access-log.ts";
import type { CsvOptions } from "./csv-layout.ts";
import { fieldsOf, isJsonLine, jsonLines } from "./json-lines.ts";
import { type LineFormat, mostly } from "./line-format.ts";
import { isMonitorLine, MONITOR } from "./monitor.ts";
import { isTwitterLine, TWITTER } from "./twitter.ts";
import { areTimed, isSizedLine, KEYS, SIZED } from "./whole-lines.ts";

/** The values of `--format`. */
export const FORMATS = [
  "keys",
  "sized",
  "csv",
  "jsonl",
  "access-log",
  "monitor",
  "twitter",
  "libcachesim",
] as const;

export type Format = (typeof FORMATS)[number];
type TextFormat = Exclude<Format, "libcachesim">;

const CSV_NAME = /\.[ct]sv(\.gz|\.zstd?)?$/i;

/** The start of an object that spans lines, or of a lone array of objects. */
const JSON_DOCUMENT = /^(\[\s*)?\{\n"|^\[\n\{|^\[\{".*$/;

const LOG_FIELD = /(^|[._@])(key|path|url|uri|request|status|time|timestamp|ts|date)$/i;

/** The header of a CSV trace of libCacheSim, and the name of its ids. */
const LIBCACHESIM_HEADER = /^(?=.*size)(?:.*, ?)?(obj_id|object|lbn)(?:,|$)/;

/** The column with the keys, if the lines start with a header of libCacheSim's and have none named `key`. */
export function libCacheSimColumn([header = ""]: string[]): string | undefined {
  return /\bkey\b/i.test(header) ? undefined : LIBCACHESIM_HEADER.exec(header.slice(0, 500))?.[1];
}

/** The format of a text file, from what the user said, its first lines that are not blank, and its name. */
export function detectFormat(sample: string[], options: CsvOptions, path: string): TextFormat {
  const { column, sizeColumn, delimiter, header } = options;
  if ((delimiter ?? header) !== undefined) return "csv";
  if (JSON_DOCUMENT.test(sample.slice(0, 3).join("\n"))) {
    throw new Error(
      "it is one JSON document; put each record on a line, as jq -c does, and give --column",
    );
  }
  if (mostly(sample, isJsonLine)) {
    // Objects such as `{"q":"cats","page":1}`, with nothing of a log about them, are keys as they stand.
    const isLog = areTimed(sample) || fieldsOf(sample).some((field) => LOG_FIELD.test(field));
    return isLog || (column ?? sizeColumn) !== undefined ? "jsonl" : "keys";
  }
  if (mostly(sample, isAccessLine)) return "access-log";
  if (mostly(sample, (line) => line === "OK" || isMonitorLine(line)) && sample.some(isMonitorLine))
    return "monitor";
  if ((column ?? sizeColumn) !== undefined) return "csv";
  if (mostly(sample, isTwitterLine)) return "twitter";
  if (CSV_NAME.test(path) || libCacheSimColumn(sample)) return "csv";
  return sample.length > 0 && sample.every(isSizedLine) ? "sized" : "keys";
}

/** The reader of any format whose records are single lines. */
export function lineFormat(
  format: Exclude<TextFormat, "csv">,
  sample: string[],
  options: CsvOptions,
): LineFormat {
  if (format === "jsonl") return jsonLines(sample, options);
  return { keys: KEYS, sized: SIZED, "access-log": ACCESS_LOG, monitor: MONITOR, twitter: TWITTER }[
    format
  ];
}
