import type { TraceBuilder } from "../trace-builder.ts";

/** Why a line that is not in the format was skipped. */
export const NOT_UNDERSTOOD = "not understood";

/** A log with a record on each line. */
export interface LineFormat {
  /** What it is, and where its keys and sizes are, for the user to check. */
  name: string;
  key: string;
  size?: string | undefined;
  /** Adds a line's requests to the trace. For a line that has none, it returns why. */
  read(line: string, trace: TraceBuilder): string | undefined;
}

/** What fields with a size in bytes are called, the likeliest first. */
export const SIZE_NAMES = [
  ...["size", "bytes", "obj_size", "object_size"],
  ...["body_bytes_sent", "bytes_sent", "content_length", "response_size"],
];

/** Whether more than half of some lines pass a test. A log may also have headings and error messages. */
export function mostly(lines: string[], test: (line: string) => boolean): boolean {
  return 2 * lines.filter(test).length > lines.length;
}
