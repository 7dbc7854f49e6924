import { readNumbers } from "./number-words.ts";
import type { Token } from "./token.ts";
import { unitName } from "./units.ts";
import { FILLERS, LINKS, stem } from "./words.ts";

/** Spellings that are made one before a text is split. */
const REWRITES: [RegExp, string][] = [
  [/[‘’`ʼ]/g, "'"],
  [/\s?(?:--?>|=>|→)\s?/g, " to "],
  [/\b(?:can'?t|cannot)\b/gi, "can not"],
  [/\bwon'?t\b/gi, "will not"],
  [
    /\b(do|does|did|is|are|was|were|has|have|had|would|could|should|must|need|ai)n'?t\b/gi,
    "$1 not",
  ],
  [/(?<=\p{L})'(?:s|m|re|ve|ll|d)\b/giu, ""],
  [/(?<=\d)'s\b/g, "s"],
  [/\bw\/o\b/gi, "without"],
  [/\bw\/(?=\s)/gi, "with"],
  [/\b(?:e\.g|i\.e)\b\.?/gi, ""],
  [/(?<![\p{L}.])(\p{L})\.(\p{L})\.(?:(\p{L})\.?)?(?![\p{L}\d])/gu, "$1$2$3"],
  [/\bno\.? ?(?=\d{2})|\bno\. ?(?=\d)/gi, "number "],
  [/\b(non)(?!sense|etheless|chalant)(?=\p{L}{4})/giu, "$1-"],
  [/\bUSA\b/g, "US"],
  [/\bper cent\b/gi, "percent"],
  [/\b(?:cpp|c plus plus)\b(?<!\.cpp)/gi, "C++"],
  [/\b([cf]) ?sharp\b/gi, "$1#"],
  [/\b(node|vue|react|next|express|angular)[. ]?js\b/gi, "$1"],
  [/\b(log|sign|check)(in|out|up|on|off)\b/gi, "$1 $2"],
  [/(?<![\p{L}\d])v\.?(?=\d)/giu, "version "],
];

const OPENERS = "\"'“([{<*";
const CLOSERS = "\"'”)]}>*.,;:!?";

/** snake_case, dotted.name, a path, an address, a tag, a flag, camelCase, C++ or C#. */
const CODE =
  /_|[\p{L}\d]@|^[@#.~/$]\/?\p{L}|\p{L}\.\p{L}|\d\.\p{Ll}{2}|:\/\/|::|\\|\/\p{L}+\/|^--?\p{L}|^\p{Ll}{2,}\p{Lu}\p{Ll}|\p{L}(?:\+\+|#$)/u;

const PIECE =
  /(?<![^\s(=$€£])-?(?:\.\d+|\d+(?:[.,:]\d+)*)|\d+(?:[.,:]\d+)*|[\p{L}\p{M}]+|[<>!=]=+|&&|\|\||[^\s"'“”]/gu;

/** Splits a text, in time linear in its length. */
export function tokenize(text: string): Token[] {
  let plain = /[^ -~]/.test(text) ? normalized(text) : text;
  for (const [pattern, replacement] of REWRITES) plain = plain.replace(pattern, replacement);

  const pieces: Token[] = [];
  for (const chunk of plain.split(/\s+/)) {
    // Most chunks are one plain word, which needs no further look.
    if (/^[A-Za-z][a-z]*$/.test(chunk)) {
      pieces.push(tokenOf(chunk, false, undefined));
      continue;
    }
    const bare = unwrap(chunk);
    const code = CODE.test(bare) ? bare : undefined;
    for (const { 0: raw, index } of chunk.matchAll(PIECE)) {
      pieces.push(tokenOf(raw, index > 0, code));
    }
  }
  const tokens = readNumbers(pieces);
  const hasB = tokens.some(({ raw }) => raw === "B");
  for (const [i, token] of tokens.entries()) {
    const unit = unitName(token.text, tokens[i - 1]?.kind === "number");
    if (token.text === "a" && ((hasB && token.raw === "A") || isLetter(tokens, i)))
      token.kind = "word";
    if (unit !== undefined) Object.assign(token, { kind: "word", text: unit });
    token.stem = token.kind === "word" ? stem(token.text) : token.text;
  }
  return tokens;
}

/** Normalising alone would make 102 of 10², and 11/2 of 1½. */
function normalized(text: string): string {
  return text
    .replace(/[²³¹⁰⁴-⁹]+/g, "^$&")
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .normalize("NFKC")
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(/\p{Cf}/gu, "")
    .replace(/[‐-–−]/g, "-")
    .replace(/⁄/g, "/");
}

/** Unicode keeps each script's digits in a run from 0 to 9, and some runs follow one another. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0)!;
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - before - 1))) before++;
  return `${before % 10}`;
}

/** Whether an "a" is a letter and no article, as in "from a to b" and "vitamin A pills". */
function isLetter(tokens: Token[], position: number): boolean {
  const next = tokens[position + 1];
  if (next === undefined || next.kind === "stop" || next.kind === "link") return true;
  const isInside = tokens[position - 1]?.kind === "word";
  return isInside && tokens[position]!.raw === "A" && /^\p{Ll}/u.test(next.raw);
}

/** Whether a token says what the text is about. */
export function isContent(token: Token | undefined): token is Token & { kind: "word" | "number" } {
  return token?.kind === "word" || token?.kind === "number";
}

/** How many tokens away a word may be and still belong with another. It also bounds the work. */
export const REACH = 6;

/** The nearest content token after (1) or before (-1) a position, in the same clause. */
export function nearestContent(tokens: Token[], position: number, step: 1 | -1): Token | undefined {
  for (let distance = 1; distance <= REACH; distance++) {
    const token = tokens[position + distance * step];
    if (token === undefined || token.kind === "stop") break;
    if (isContent(token)) return token;
  }
  return undefined;
}

function unwrap(chunk: string): string {
  let start = 0;
  let end = chunk.length;
  while (start < end && OPENERS.includes(chunk.charAt(start))) start++;
  while (end > start && `${CLOSERS}(`.includes(chunk.charAt(end - 1))) end--;
  return chunk.slice(start, end);
}

function tokenOf(raw: string, glued: boolean, code: string | undefined): Token {
  const text = raw.toLowerCase();
  return { kind: kindOf(text), raw, text, stem: text, glued, code };
}

function kindOf(text: string): Token["kind"] {
  if (/\d/.test(text)) return "number";
  if (FILLERS.has(text)) return "filler";
  if (LINKS.has(text)) return "link";
  if (/^\p{L}/u.test(text)) return "word";
  return ".,;:!?—()。".includes(text) ? "stop" : "sign";
}
