import { createScanner, printParseErrorCode, visit } from "jsonc-parser";
import { errorAt, type SourceRecord } from "./document.ts";
import { watchRoom } from "./heap.ts";

/** The deepest nesting of lists and objects. */
const MAX_DEPTH = 100;

/** Reads JSON Lines, a JSON array of objects, or one object, whichever the text holds. */
export function jsonRecords(file: string, text: string): SourceRecord[] {
  const scanner = createScanner(text, true);
  scanner.scan();
  const [first = ""] = text.slice(scanner.getTokenOffset()).split("\n", 1);
  if (first.startsWith("[")) return recordsIn(file, text, 1, 1);
  // A line of JSON Lines holds a whole object. Where the name promises them, it is broken if not.
  const goesOn = /\.json$/i.test(file) ? /[^}\s]$/ : /^\{$/;
  if (goesOn.test(first.trimEnd())) return recordsIn(file, text, 1, 0);
  const records: SourceRecord[] = [];
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf("\n", start) + 1 || text.length + 1;
    const line = text.slice(start, end - 1);
    if (line.trim() !== "") records.push(...recordsIn(file, line, number, 0));
    start = end;
  }
  return records;
}

/**
 * The objects that open at `recordDepth`. `JSON.parse` would tell no line, and would round a long
 * numeric id.
 */
function recordsIn(
  file: string,
  text: string,
  firstLine: number,
  recordDepth: number,
): SourceRecord[] {
  const records: SourceRecord[] = [];
  let depth = 0;
  let name = "";

  const onValue = (line: number, value: string | undefined, isObject = false): void => {
    watchRoom();
    if (depth === recordDepth + 1) records.at(-1)?.fields.push([name, value]);
    if (depth !== recordDepth) return;
    if (isObject) {
      records.push({ line: firstLine + line, fields: [] });
      return;
    }
    throw errorAt(file, firstLine + line, 'expected an object with "title" and "text"');
  };
  const onOpen = (line: number, isObject: boolean): void => {
    onValue(line, undefined, isObject);
    if (++depth > MAX_DEPTH) {
      throw errorAt(file, firstLine + line, `nested more than ${MAX_DEPTH} levels deep`);
    }
  };

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => onOpen(line, true),
      onArrayBegin: (_offset, _length, line) => onOpen(line, false),
      onObjectEnd: () => void depth--,
      onArrayEnd: () => void depth--,
      onObjectProperty(property: string): void {
        name = property;
      },
      onLiteralValue(value: unknown, offset: number, length: number, line: number): void {
        const isLong = typeof value === "number" && !Number.isSafeInteger(value);
        onValue(line, isLong ? text.slice(offset, offset + length) : String(value ?? ""));
      },
      onError(code, _offset, _length, line, column): void {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        throw errorAt(file, firstLine + line, `invalid JSON at column ${column + 1}: ${cause}`);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return records;
}
