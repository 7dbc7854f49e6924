import { isUtf8 } from "node:buffer";
import { readFile, stat } from "node:fs/promises";
import iconv from "iconv-lite";
import { causeOf, UserError } from "../user-error.ts";
import { errorAt } from "./document.ts";
import { needRoom } from "./heap.ts";

const MIB = 1024 * 1024;

/** A text and one copy of it, at two bytes a character. */
const HEAP_PER_BYTE = 4;

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** Reads a text file however it was saved, and gives it with `\n` line ends and no byte-order mark. */
export async function readTextFile(
  file: string,
  maxMib: number,
  warn: (message: string) => void,
): Promise<string> {
  return decodeText(file, await readBytes(file, maxMib), warn);
}

/** @param tooLarge Says why a file of that many bytes is refused. */
export async function readBytes(
  file: string,
  maxMib: number,
  tooLarge: (size: number) => string = () => `it is larger than ${maxMib} MiB`,
): Promise<Buffer> {
  try {
    const found = await stat(file);
    if (!found.isFile()) throw new Error("it is not a file");
    if (found.size > maxMib * MIB) {
      throw new Error(tooLarge(found.size));
    }
    return await readFile(file);
  } catch (error) {
    throw new UserError(`Cannot read ${file}: ${causeOf(error)}`);
  }
}

/**
 * The text of `readTextFile`, from the file's bytes.
 *
 * @param declared The encoding that the file names, which counts if the bytes are not Unicode.
 */
export function decodeText(
  file: string,
  bytes: Buffer,
  warn: (message: string) => void,
  declared?: string,
): string {
  needRoom(bytes.length * HEAP_PER_BYTE);
  const text = iconv
    .decode(bytes, encodingOf(file, bytes, warn, declared))
    // Files joined end to end keep a mark at the start of each, and DOS tools end with Ctrl-Z.
    .replace(/(^|[\r\n])\uFEFF+/g, "$1")
    .replace(/\r\r\n|\r\n?/g, "\n");
  const nul = text.indexOf("\0");
  if (nul >= 0) throw errorAt(file, lineAt(text, nul), "a zero byte; this is not a text file");
  // Without the zero, compressed or random bytes show by their other control characters.
  const sample = text.slice(0, 4096);
  if ((sample.match(/[^\P{Cc}\s\b]/gu)?.length ?? 0) > Math.max(2, sample.length / 20)) {
    throw new UserError(`${file}: many control characters; this is not a text file`);
  }
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

function encodingOf(
  file: string,
  bytes: Buffer,
  warn: (message: string) => void,
  declared = "",
): string {
  const start = bytes.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = marked ?? unmarkedUtf16(bytes) ?? "utf-8";
  if (encoding !== "utf-8" || isUtf8(bytes)) return encoding;
  if (!marked && !/^utf/i.test(declared) && iconv.encodingExists(declared)) {
    // Browsers read these names as Windows-1252.
    return /^(?:iso-8859-1|latin1|(?:us-)?ascii)$/i.test(declared) ? "windows-1252" : declared;
  }
  if (bytes.includes(0)) throw new UserError(`${file}: a zero byte; this is not a text file`);

  const lossy = bytes.toString();
  const line = lineAt(lossy, lossy.indexOf("\uFFFD"));
  // Windows-1252 text forms a valid UTF-8 sequence only by rare accident.
  // With the u flag, a long run would overflow the stack of the regular expression.
  const beyondAscii = lossy.replace(/[^\x80-\uffff]+/g, "");
  const valid = beyondAscii.replaceAll("\uFFFD", "").length;
  if (marked || valid * 20 > beyondAscii.length) {
    throw errorAt(file, line, "bytes that are not UTF-8; save the whole file as UTF-8");
  }
  warn(`${file}:${line}: not UTF-8, so read as Windows-1252; if that is wrong, save it as UTF-8`);
  return "windows-1252";
}

/** Spaces, digits and Latin letters put a zero in every other byte of UTF-16. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const even = sample.filter((byte, i) => byte === 0 && i % 2 === 0).length;
  const odd = sample.filter((byte, i) => byte === 0 && i % 2 === 1).length;
  if (bytes.length % 2 === 1 || Math.max(even, odd) < sample.length / 20) return undefined;
  if (odd > even * 4) return "utf-16le";
  return even > odd * 4 ? "utf-16be" : undefined;
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
