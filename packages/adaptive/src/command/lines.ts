import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { peek } from "./decompress.ts";
import { LineError } from "./line-error.ts";

/** The longest line, or CSV row, in characters. */
export const MAX_LINE_LENGTH = 1 << 20;

const LINE_END = /\r\n?|\n/;
const NOT_ASCII = /[\x80-\xff]/;

/**
 * The lines of a text file, in batches, however it was saved: with any line ends, in
 * UTF-16, or with each line in UTF-8 or else Windows-1252.
 *
 * @param encoding Replaces the detection.
 */
export async function* readLines(
  file: AsyncIterable<Buffer>,
  encoding?: string,
): AsyncGenerator<string[]> {
  const [head, bytes] = await peek(file);
  const known = encoding ?? utf16Of(head);
  // Latin-1 keeps each byte, so that a line's encoding can be chosen once the line is whole.
  const decoder = iconv.getDecoder((known ?? "latin1") as iconv.Encoding);
  let count = 0;
  const decode = (raw: string): string => {
    count++;
    if (raw.length > MAX_LINE_LENGTH) throw tooLong(count);
    if (raw.includes("\0"))
      throw new LineError(
        count,
        "has a zero byte, so this is not text, nor a known binary trace; see --format",
      );
    if (known === undefined && !NOT_ASCII.test(raw)) return raw;
    const original = Buffer.from(raw, "latin1");
    if (known === undefined && isUtf8(original)) return original.toString().replace(/^\ufeff/, "");
    const line = known === undefined ? iconv.decode(original, "windows-1252") : raw;
    // Undecodable bytes would make different keys equal. UTF-16 replaces none.
    if (!line.includes("\ufffd") || /^utf-?16/i.test(known ?? "")) return line;
    const tried = known ?? "UTF-8 or Windows-1252";
    throw new LineError(count, `is not valid ${tried}; name the file's encoding with --encoding`);
  };

  let rest = "";
  for await (const chunk of bytes) {
    const text = rest + decoder.write(chunk);
    // A final carriage return may be half of a line end.
    const held = text.endsWith("\r") ? "\r" : "";
    const lines = text.slice(0, text.length - held.length).split(LINE_END);
    rest = lines.pop() + held;
    yield lines.map(decode);
    if (rest.length > MAX_LINE_LENGTH + 1) throw tooLong(count + 1);
  }
  rest += decoder.end() ?? "";
  if (rest !== "") yield [decode(rest.replace(/\r$/, ""))];
}

function tooLong(line: number): LineError {
  return new LineError(line, `is longer than the limit of ${MAX_LINE_LENGTH} characters`);
}

/** By the byte-order mark, or else by the zero bytes that ASCII characters have in UTF-16. */
function utf16Of(head: Buffer): string | undefined {
  const mark = head.toString("hex", 0, 2);
  if (mark === "fffe") return "utf-16le";
  if (mark === "feff") return "utf-16be";
  const zeros = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const lean = zeros(1) - zeros(0);
  if (Math.abs(lean) <= head.length / 32) return undefined;
  return lean > 0 ? "utf-16le" : "utf-16be";
}
