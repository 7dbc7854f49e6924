import { show } from "@cache/core/arguments";
import { type LineFormat, NOT_UNDERSTOOD, SIZE_NAMES } from "./line-format.ts";
import { checkUntimed } from "./whole-lines.ts";

/** The fields that a refusal suggests for the key, if the log has one of them. */
const LIKELY_KEY = /(^|[._])(path|url|uri|query|key)$/i;

/** The most fields that a refusal lists, and the deepest that are looked for. */
const MAX_LISTED = 20;
const MAX_DEPTH = 4;

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;

function recordOf(line: string): Fields | undefined {
  try {
    return line.startsWith("{") ? JSON.parse(line) : undefined;
  } catch {
    return undefined;
  }
}

export const isJsonLine = (line: string): boolean => recordOf(line) !== undefined;

/** The names of the fields that have a plain value in any of some lines. A nested one is `request.url`. */
export function fieldsOf(lines: string[]): string[] {
  const namesIn = (fields: Fields, depth: number): string[] =>
    Object.entries(fields).flatMap(([name, value]) => {
      if (!isFields(value) || Array.isArray(value) || depth === MAX_DEPTH) return [name];
      return namesIn(value, depth + 1).map((inner) => `${name}.${inner}`);
    });
  return [...new Set(lines.flatMap((line) => namesIn(recordOf(line) ?? {}, 1)))];
}

/** A field by its name, which may itself have dots, or by a path of names. */
function fieldAt(fields: Fields, path: string): unknown {
  if (Object.hasOwn(fields, path)) return fields[path];
  for (let dot = path.indexOf("."); dot >= 0; dot = path.indexOf(".", dot + 1)) {
    const inner = fields[path.slice(0, dot)];
    if (isFields(inner)) return fieldAt(inner, path.slice(dot + 1));
  }
  return undefined;
}

/** A JSON object on each line. The fields are looked for in `sample`, in any case. */
export function jsonLines(
  sample: string[],
  options: { column?: string; sizeColumn?: string },
): LineFormat {
  const fields = fieldsOf(sample);
  const named = (wanted: string): string | undefined =>
    sample.some((line) => fieldAt(recordOf(line) ?? {}, wanted) !== undefined)
      ? wanted
      : fields.find((field) => field.toLowerCase() === wanted.toLowerCase());
  const required = (wanted: string, flag: string, hint = ""): string => {
    const found = named(wanted);
    if (found !== undefined) return found;
    const listed = fields.slice(0, MAX_LISTED).map(show).join(", ");
    throw new Error(
      `it is JSON lines with no field ${show(wanted)}; choose one of ${listed} with ${flag}${hint}`,
    );
  };
  const likely = fields.find((field) => LIKELY_KEY.test(field));
  const key = required(options.column ?? "key", "--column", likely && `, as in --column ${likely}`);
  const keys = sample.flatMap((line) => fieldAt(recordOf(line) ?? {}, key) ?? []).map(String);
  if (options.column === undefined && 2 * keys.length < sample.length) {
    throw new Error(
      `it is JSON lines, and few have the field ${show(key)}; name the key's with --column`,
    );
  }
  checkUntimed(keys, `the field ${show(key)}`);
  const size =
    options.sizeColumn === undefined
      ? SIZE_NAMES.map(named).find(Boolean)
      : required(options.sizeColumn, "--size-column");
  return {
    name: "JSON lines",
    key: `the field ${show(key)}`,
    size: size && `the field ${show(size)}`,
    read(line, trace) {
      const record = recordOf(line);
      if (record === undefined) return NOT_UNDERSTOOD;
      const value = fieldAt(record, key) ?? "";
      if (value === "") return "no key";
      // Parsing rounds a long number, which would make neighbouring ids one key.
      const isRounded = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
      const exact = isRounded ? fieldAt(recordOf(withQuotedNumbers(line)) ?? {}, key) : value;
      trace.read(
        typeof exact === "string" ? exact : JSON.stringify(exact),
        size === undefined ? 0 : Number(fieldAt(record, size)),
      );
      return undefined;
    },
  };
}

function withQuotedNumbers(line: string): string {
  return line.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    token.startsWith('"') ? token : `"${token}"`,
  );
}
