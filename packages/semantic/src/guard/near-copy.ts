import { abbreviates } from "./identifiers.ts";
import { areInflections, hasAccents, isTypo, plainSpelling } from "./spelling.ts";
import { areSynonyms, LIGHT_WORDS } from "./synonyms.ts";
import type { Token } from "./token.ts";
import { isContent } from "./tokens.ts";
import { isReordered } from "./word-order.ts";
import { wordSet } from "./words.ts";

/** The part of their words that near copies share. */
const NEAR_SHARE = 0.7;

/** Words that another spelling of one word is split into, at most: "NYC", "wi-fi". */
const MAX_PARTS = 4;

/** With more unmatched words than this on either side, spellings are not compared: that is quadratic. */
const MAX_UNMATCHED = 32;

/** Words that are common in English, and rare in other languages. */
const ENGLISH = wordSet(`
  the my your you it this that how what why when where which who is are can does have not to of and
  with for from
`);

/** Scripts without spaces, in which a token is a whole clause. */
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** A text's words. */
export interface Wording {
  tokens: Token[];
  /** Signs and stops aside. */
  words: Token[];
  isEnglish: boolean;
}

/** Picks out a text's words. */
export function wordingOf(tokens: Token[]): Wording {
  const words = tokens.filter(({ kind }) => kind !== "sign" && kind !== "stop");
  return { tokens, words, isEnglish: words.some(({ text }) => ENGLISH.has(text)) };
}

/**
 * Whether one text is the other with a content word exchanged or moved. Someone who asks the same
 * thing again words it differently throughout. So where most words are the same, the rest is
 * deliberate, whatever it means. Outside English every word counts as a content word.
 */
export function isAlteredCopy(a: Wording, b: Wording): boolean {
  const [onlyA, onlyB] = [unmatched(a.words, b.words), unmatched(b.words, a.words)];
  if (!isNear(a.words, b.words, onlyA, onlyB)) return false;

  if (joinsOtherwise(onlyA, onlyB) || joinsOtherwise(onlyB, onlyA)) return true;

  const isEnglish = a.isEnglish || b.isEnglish;
  // What looks like an English filler may mean much elsewhere, as "an" does in "Licht an".
  const counts = ({ kind, text }: Token): boolean =>
    kind === "filler" ? !isEnglish : kind !== "number" && !UNSPACED.test(text) && text !== "not";
  const [left, right] = [new Set(onlyA.filter(counts)), new Set(onlyB.filter(counts))];
  /** For each stem of `b` that `a` spells another way, that spelling. */
  const respelled = new Map<string, string>();
  if (Math.min(left.size, right.size) > 0 && Math.max(left.size, right.size) <= MAX_UNMATCHED) {
    dropJoined(left, right, b.words);
    dropJoined(right, left, a.words);
    for (const mine of left) {
      const theirs = [...right].find((word) => areVariants(mine, word, isEnglish));
      if (theirs === undefined) continue;
      left.delete(mine);
      right.delete(theirs);
      respelled.set(theirs.stem, mine.stem);
    }
  }
  return (
    isExchange([...left], [...right], a.words, b.words) ||
    isReordered(a.tokens, b.tokens, respelled)
  );
}

/** Whether the texts differ only in that one has "and" where the other has "or". */
function joinsOtherwise(own: Token[], other: Token[]): boolean {
  const are = (words: Token[], link: string): boolean =>
    words.length > 0 && words.every(({ text }) => text === link);
  return are(own, "and") && are(other, "or");
}

/**
 * Whether each text has a word of its own. A light word or a link counts only in the very place
 * of a content word.
 */
function isExchange(left: Token[], right: Token[], a: Token[], b: Token[]): boolean {
  const [weightyLeft, weightyRight] = [left, right].map((words) =>
    words.filter(({ kind, stem }) => kind === "word" && !LIGHT_WORDS.has(stem)),
  ) as [Token[], Token[]];
  if (weightyLeft.length > 0 && weightyRight.length > 0) return true;
  const placeOf = (word: Token, words: Token[]): string => {
    const at = words.indexOf(word);
    return `${words[at - 1]?.stem} ${words[at + 1]?.stem}`;
  };
  const [own, other] = weightyLeft.length > 0 ? [weightyLeft, right] : [left, weightyRight];
  const places = new Set(own.map((word) => placeOf(word, a)));
  return other.some((word) => places.has(placeOf(word, b)));
}

/** The words of `own` that are left when each word of `other` has taken one with its stem. */
function unmatched(own: Token[], other: Token[]): Token[] {
  const counts = new Map<string, number>();
  for (const { stem } of other) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return own.filter(({ stem }) => {
    const count = counts.get(stem) ?? 0;
    counts.set(stem, count - 1);
    return count <= 0;
  });
}

/** Whether the texts share most of their words, or most of their content words. */
function isNear(a: Token[], b: Token[], onlyA: Token[], onlyB: Token[]): boolean {
  const shareOf = (count: (words: Token[]) => number): number =>
    1 - (count(onlyA) + count(onlyB)) / (count(a) + count(b));
  // In a text of two or three words, one other word is the least change there can be.
  if (onlyA.length === 1 && onlyB.length === 1 && a.length > 1) return true;
  return (
    shareOf((words) => words.length) >= NEAR_SHARE ||
    shareOf((words) => words.filter(isContent).length) >= NEAR_SHARE
  );
}

function areVariants(a: Token, b: Token, isEnglish: boolean): boolean {
  if (areSynonyms(a.stem, b.stem)) return true;
  const [first, second] = [plainSpelling(a.text), plainSpelling(b.text)];
  // Accents are often left out. Whoever types them on both words means them: "dưa" and "dừa".
  if (first === second) return isEnglish || !(hasAccents(a.text) && hasAccents(b.text));
  return (
    areInflections(first, second, isEnglish) ||
    isTypo(first, second, isEnglish) ||
    isShortFor(a, [b]) ||
    isShortFor(b, [a])
  );
}

/** "JS" for JavaScript and "UK" for United Kingdom. */
function isShortFor(word: Token, run: Token[]): boolean {
  const parts = run.map(({ text }) => text);
  if (run.length > 1) return word.text === parts.map((part) => part.charAt(0)).join("");
  const isName = /^\p{Lu}{2}/u.test(word.raw) || /.\p{Lu}/u.test(run[0]!.raw);
  return isName && abbreviates([word.text], parts);
}

/** Takes out each word of `own` that the other text writes as several, and those as well. */
function dropJoined(own: Set<Token>, other: Set<Token>, otherWords: Token[]): void {
  for (const word of own) {
    for (const [start, { text }] of otherWords.entries()) {
      if (text[0] !== word.text[0]) continue;
      for (let parts = 2; parts <= MAX_PARTS && start + parts <= otherWords.length; parts++) {
        const run = otherWords.slice(start, start + parts);
        const head = run.slice(0, -1).reduce((joined, part) => joined + part.text, "");
        const { text: lastText, stem: lastStem } = run.at(-1)!;
        const isJoined = head + lastText === word.text || head + lastStem === word.stem;
        if (!isJoined && !(run.every((part) => other.has(part)) && isShortFor(word, run))) continue;
        own.delete(word);
        for (const part of run) other.delete(part);
      }
    }
  }
}
