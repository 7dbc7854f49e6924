import { stemmer } from "stemmer";

/** Scripts that are written without spaces, and so are indexed by character and by pair. */
const UNSPACED = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}`;
const UNSPACED_RUN = new RegExp(`([${UNSPACED}]+)`, "u");
/** Bounded, since a run of millions would overflow the stack of the regular expression. */
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]{0,9999}/gu;
const ASCII_WORD = /[a-z0-9]+/g;
const BEYOND_ASCII = /\P{ASCII}/u;

/** Normalising is quadratic in a run of marks, so runs are cut at the 30 of Unicode's UAX #15. */
const MANY_MARKS = /[\p{M}\uff9e\uff9f]{30}/gu;

/** Letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i" };

const STOP_WORDS = new Set(
  `a an and are as at be been but by can do does for from had has have how i if in into is it its
  of on or such than that the their then there these they this to was were what when which who why
  will with`.split(/\s+/),
);

/** A longer run of letters is an encoded blob, of which the start is enough to find it. */
const LONGEST_WORD = 64;

/** Stemming is most of the cost of indexing, and words repeat. Emptied when it reaches this size. */
const MAX_REMEMBERED_STEMS = 100_000;
const stems = new Map<string, string>();

/** How much of a text is split at once, in characters. Until stemmed, each word is a new string. */
const PART_LENGTH = 256 * 1024;

/** The terms under which a text is indexed. */
export function indexTerms(text: string): string[] {
  return text.length <= PART_LENGTH ? termsIn(text) : ([] as string[]).concat(...termsByPart(text));
}

/** The terms of a long text, a part at a time. */
export function* termsByPart(text: string): Generator<string[]> {
  for (let start = 0; start < text.length; ) {
    const least = start + PART_LENGTH;
    const end = least + Math.max(0, text.slice(least, least + 1000).search(/[\s,.。]/));
    yield termsIn(text.slice(start, end));
    start = end;
  }
}

function termsIn(text: string): string[] {
  return wordsOf(text, (characters) => [...characters, ...pairsOf(characters)]).map(stemOf);
}

/** The distinct terms that a query looks for. Stop words count only when there is nothing else. */
export function queryTerms(query: string): string[] {
  const words = wordsOf(query, (characters) =>
    characters.length === 1 ? characters : pairsOf(characters),
  );
  const telling = words.filter((word) => !STOP_WORDS.has(word));
  return [...new Set((telling.length > 0 ? telling : words).map(stemOf))];
}

/** Letters at the end of a stem that its word may lack, as "happy" lacks the last of "happi". */
const RESPELLED = 2;

/**
 * Gives a function that counts how many of these terms a text has. Looking up a word's stem is most
 * of the cost of a snippet, so in ASCII text it is done only for words that start as a term does.
 */
export function termCounter(terms: readonly string[]): (text: string) => number {
  const starts = terms
    .filter((term) => !BEYOND_ASCII.test(term))
    .map((term) => term.slice(0, Math.max(1, term.length - RESPELLED)));
  const candidates = new RegExp(`(?<![a-z0-9])(?:${starts.join("|")})[a-z0-9]*`, "g");
  return (text) => {
    const found = new Set(
      BEYOND_ASCII.test(text)
        ? indexTerms(text)
        : text.toLowerCase().match(candidates)?.map(stemOf),
    );
    return terms.filter((term) => found.has(term)).length;
  };
}

function wordsOf(text: string, splitRun: (characters: string[]) => string[]): string[] {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase().match(ASCII_WORD) ?? [];
  return (fold(text).match(WORD) ?? []).flatMap((word) =>
    BEYOND_ASCII.test(word)
      ? word
          .split(UNSPACED_RUN)
          .flatMap((part, i) => (i % 2 === 1 ? splitRun([...part]) : part === "" ? [] : part))
      : word,
  );
}

/** Lower case without accents. Other scripts' marks, such as the voicing of kana, are kept. */
function fold(text: string): string {
  // Symbols stand apart, or normalising would make "acmetm" of "Acme™".
  return text
    .replace(/\u00ad|\p{Variation_Selector}/gu, "")
    .replace(/\p{So}/gu, " $& ")
    .replace(MANY_MARKS, "$& ")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ßæœøłđı]/g, (letter) => PLAIN[letter] ?? letter)
    .normalize("NFC");
}

function pairsOf(characters: string[]): string[] {
  return characters.slice(1).map((character, i) => characters[i] + character);
}

function stemOf(word: string): string {
  if (word.length > LONGEST_WORD) return word.slice(0, LONGEST_WORD);
  let stem = stems.get(word);
  if (stem === undefined) {
    if (stems.size >= MAX_REMEMBERED_STEMS) stems.clear();
    stem = stemmer(word);
    stems.set(word, stem);
  }
  return stem;
}
