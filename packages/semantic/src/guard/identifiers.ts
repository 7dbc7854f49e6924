import type { Token } from "./token.ts";

/** The most words that another spelling of an identifier is split into. */
const MAX_PARTS = 3;

/** Signs that are the subject of a question when they appear in one. */
const OPERATOR = /^([<>!=]=+|&&|\|\||\p{Extended_Pictographic})$/u;

/** After a number, these name another model of a product. */
const EDITION = /^(pro|max|mini|ultra|lite|xl)$/;

/** What a text names. */
export interface Identifiers {
  /** Names from programs, paths, addresses, operators, editions and lone letters. */
  strict: Set<string>;
  /** Each ordinary word, and each run of up to three without its spaces. */
  spellings(): Set<string>;
  /** Runs of capitalised words, in lower case. */
  names: string[][];
  /** Runs of signs with a space on each side, as in "what does += do". */
  signs: Set<string>;
}

/** Collects a text's identifiers and proper names. */
export function identifiersOf(tokens: Token[]): Identifiers {
  const strict = new Set<string>();
  const words: string[] = [];
  for (const [i, { kind, text, raw, code }] of tokens.entries()) {
    if (code !== undefined && code === tokens[i - 1]?.code) continue;
    // Case matters in flags, paths and URLs.
    if (code !== undefined) strict.add(/^-|\//.test(code) ? code : code.toLowerCase());
    else if (OPERATOR.test(text) || isAlgebra(tokens, i) || isGrade(tokens, i)) strict.add(text);
    else if (kind !== "sign" && kind !== "stop") {
      words.push(kind === "number" ? text : raw.toLowerCase());
      const times = text === "x" && tokens[i - 1]?.kind === "number";
      if (kind === "word" && /^[a-tv-z]$/.test(text) && !times) strict.add(text);
      const edits = tokens[i - 1]?.kind === "number" || EDITION.test(tokens[i - 1]?.text ?? "");
      if (edits && EDITION.test(text)) strict.add(text);
    }
  }
  let spellings: Set<string> | undefined;
  return {
    strict,
    // Few texts have an identifier or a name, so most never need these.
    spellings(): Set<string> {
      spellings ??= spellingsOf(tokens, words);
      return spellings;
    },
    names: namesOf(tokens),
    signs: signsOf(tokens),
  };
}

function spellingsOf(tokens: Token[], words: string[]): Set<string> {
  const spellings = new Set(tokens.filter((token) => !token.code).map((token) => token.stem));
  for (let start = 0; start < words.length; start++) {
    for (let parts = 1; parts <= MAX_PARTS; parts++) {
      spellings.add(words.slice(start, start + parts).join(""));
    }
  }
  return spellings;
}

/** The sign in "a + b" or "x - 2". Without spaces, "-" and "/" only join, as in "A/B". */
function isAlgebra(tokens: Token[], position: number): boolean {
  const { text, glued } = tokens[position]!;
  if (!(glued ? /^[+*^]$/ : /^[-+*/^]$/).test(text)) return false;
  const sides = `${tokens[position - 1]?.text} ${tokens[position + 1]?.text}`;
  return /^([a-z] ([a-z]|\d+)|\d+ [a-z])$/.test(sides);
}

/** The sign in "A+" or "AB-". */
function isGrade(tokens: Token[], position: number): boolean {
  const { text, glued } = tokens[position]!;
  const next = tokens[position + 1];
  if (!glued || !/^[-+]$/.test(text) || (next?.glued && next.kind !== "stop")) return false;
  return /^[A-Z]{1,2}$/.test(tokens[position - 1]?.raw ?? "");
}

/** Leaves out a lone dash or stop, which is punctuation. */
function signsOf(tokens: Token[]): Set<string> {
  if (!tokens.some(({ raw, glued }) => !glued && /^[^a-z\d]/i.test(raw))) return new Set();
  const chunks = tokens.map(({ raw, glued }) => (glued ? raw : ` ${raw}`)).join("");
  return new Set(
    chunks.split(" ").filter((chunk) => /^(?![-.,:;!?]$)[!-/:-@[-`{-~]+$/.test(chunk)),
  );
}

/** Whether each text has a run of signs that the other lacks. */
export function signsDiffer(a: Identifiers, b: Identifiers): boolean {
  const lacks = (own: Identifiers, other: Identifiers): boolean =>
    [...own.signs].some((signs) => !other.signs.has(signs));
  return lacks(a, b) && lacks(b, a);
}

/** Capitals say nothing at the start of a sentence, in a title or in a shout. */
function namesOf(tokens: Token[]): string[][] {
  const isCapitalised = (token: Token): boolean => /\p{Lu}/u.test(token.raw);
  const words = tokens.filter((token) => token.kind === "word");
  const shout = tokens.length > 2 && tokens.every(({ raw }) => raw === raw.toUpperCase());
  const title = tokens
    .slice(1)
    .some(({ kind, raw }) => (kind === "filler" || kind === "link") && /^\p{Lu}./u.test(raw));
  if (shout || (title && words.every(isCapitalised))) return [];
  const names: string[][] = [];
  let last = -2;
  for (const [i, token] of tokens.entries()) {
    if (token.kind !== "word" || token.code !== undefined || !isCapitalised(token)) continue;
    const opens = /^[.!?:]$/.test(tokens[i - 1]?.text ?? ".");
    if (opens && !/\p{Lu}/u.test(token.raw.slice(1))) continue;
    if (last === i - 1) names.at(-1)?.push(token.stem);
    else names.push([token.stem]);
    last = i;
  }
  return names;
}

/** Whether `other` lacks one of these identifiers in any spelling: "user_id" may be "user id". */
export function identifiersDiffer(own: Identifiers, other: Identifiers): boolean {
  for (const identifier of own.strict) {
    if (other.strict.has(identifier)) continue;
    // In a search, "-django" asks for results without the word.
    if (/^-\p{L}{3}/u.test(identifier)) return true;
    const bare = identifier.toLowerCase().replace(/^#|[-_.]/g, "") || identifier;
    if (other.spellings().has(bare)) continue;
    if (bare.length > 1 || !isFirstLetter(bare, own, other)) return true;
  }
  return false;
}

/** "E-mail" and "email". */
function isFirstLetter(letter: string, own: Identifiers, other: Identifiers): boolean {
  for (const spelling of own.spellings()) {
    const joined = spelling.length > 3 && spelling.startsWith(letter);
    if (joined && own.spellings().has(spelling.slice(1)) && other.spellings().has(spelling))
      return true;
  }
  return false;
}

/** Whether each text has a proper name that the other lacks, abbreviations aside. */
export function namesDiffer(a: Identifiers, b: Identifiers): boolean {
  const missing = (own: Identifiers, other: Identifiers): string[] | undefined =>
    own.names.find(
      (name) =>
        !other.spellings().has(name.join("")) && name.some((word) => !other.spellings().has(word)),
    );
  const first = missing(a, b);
  const second = missing(b, a);
  return !!first && !!second && !abbreviates(first, second) && !abbreviates(second, first);
}

/** "NYC" for New York, "JS" for JavaScript and "Postgres" for PostgreSQL; not "Niger" for Nigeria. */
export function abbreviates(short: string[], long: string[]): boolean {
  const letters = short.join("");
  const full = long.join("");
  if (long.length > 1 && letters.length <= long.length + 1) {
    return letters.startsWith(long.map((word) => word.charAt(0)).join(""));
  }
  if (full.length < letters.length + 3) return false;
  if (letters.length > 3) return letters.length > 5 && full.startsWith(letters);
  return new RegExp(`^${[...letters].join("[^]{0,12}")}`, "u").test(full);
}
