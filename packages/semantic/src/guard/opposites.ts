import {
  ADJACENT_CONTRASTS,
  CONTRASTS,
  FALSE_PREFIXES,
  NEGATING_PREFIXES,
  PREFIX_CONTRASTS,
} from "./contrasts.ts";
import type { Token } from "./token.ts";
import { nearestContent, REACH } from "./tokens.ts";
import { stem, stemSet, wordSet } from "./words.ts";

interface Side {
  group: string;
  side: number;
}

/** The sides that each word is on. */
function sidesOf(table: string, spell: (word: string) => string[]): Map<string, Side[]> {
  const sides = new Map<string, Side[]>();
  for (const line of table.trim().split("\n")) {
    const group = line.trim().slice(0, 24);
    for (const [side, words] of line.split("|").entries()) {
      for (const word of new Set([...wordSet(words)].flatMap(spell))) {
        sides.set(word, [...(sides.get(word) ?? []), { group, side }]);
      }
    }
  }
  return sides;
}

const WORDS = sidesOf(CONTRASTS, (word) => [word, stem(word)]);
const ADJACENT = sidesOf(ADJACENT_CONTRASTS, (word) => [word]);
const PREFIXES = sidesOf(PREFIX_CONTRASTS, (prefix) => [prefix]);
const NEGATING = wordSet(NEGATING_PREFIXES);
const NOT_PREFIXED = stemSet(FALSE_PREFIXES);
const SWITCH_VERBS = stemSet("turn switch toggle power shut");
const SESSION_VERBS = stemSet("log sign");
const SESSION_SIDES = new Map(Object.entries({ in: 0, into: 0, on: 0, out: 1, off: 1, up: 2 }));
const QUESTIONS = ["who", "when", "where", "why"];
/** Before a number, these make a range of it. */
const BOUNDS = wordSet("over above under below before after since until least most < > <= >=");

/** With "than" and a number, these are bounds too. */
const COMPARATIVES = new Map([
  ...[...wordSet("cheaper lower smaller shorter younger lighter")].map(
    (word) => [word, "under"] as const,
  ),
  ...[...wordSet("higher larger bigger longer older heavier")].map(
    (word) => [word, "over"] as const,
  ),
]);

/** Letters in the shortest root, and in the longest prefix. */
const MIN_ROOT = 3;
const MAX_PREFIX = 7;

/** Where a text stands in each contrast. */
export interface Stances {
  /** The sides taken in each group, both overall and for each word that they are said of. */
  sides: Map<string, Set<number>>;
  /** The sides of words that bound a number. */
  bounds: Side[];
  stems: Set<string>;
}

/** Finds the contrasting words of a text. */
export function stancesOf(tokens: Token[]): Stances {
  const stances: Stances = { sides: new Map(), bounds: [], stems: new Set() };
  const take = ({ group, side }: Side, subject = ""): void => {
    const key = `${group}:${subject}`;
    stances.sides.set(key, (stances.sides.get(key) ?? new Set()).add(side));
  };
  const question = QUESTIONS.indexOf(tokens[0]?.text ?? "");
  if (question >= 0 && tokens[1]?.text !== "i") take({ group: "question", side: question });

  for (const [i, token] of tokens.entries()) {
    // No contrast has a filler for a side, but for these.
    if (token.kind === "filler" && !/^(am|may|some|a)$/.test(token.text)) continue;
    if (token.kind === "word") stances.stems.add(token.stem);
    const next = nearestContent(tokens, i, 1);
    const sides = sidesAt(tokens, i);
    for (const side of sides) {
      take(side);
      if (next && !/^(and|or|of|vs)$/.test(tokens[i + 1]?.text ?? "")) take(side, next.stem);
    }
    if (BOUNDS.has(token.text) && isNumberAt(tokens, i + 1))
      stances.bounds.push(...sides.slice(0, 1));
    for (const side of ADJACENT.get(token.text) ?? []) {
      const previous = nearestContent(tokens, i, -1);
      // To fill in is to fill out.
      if (previous?.stem === stem("fill")) continue;
      if (previous) take(side, `<${previous.stem}`);
      if (next) take(side, `>${next.stem}`);
    }
    for (const [prefix, root] of splits(token.stem)) {
      for (const side of PREFIXES.get(prefix) ?? []) take(side, root);
    }
    // "Pre-tax" and "useless".
    if (tokens[i + 1]?.text === "-" && next) {
      for (const side of PREFIXES.get(token.text) ?? []) take(side, next.stem);
      if (NEGATING.has(token.text)) stances.stems.add(token.text + next.stem);
    }
    const [, root, suffix] = /^(.{3,})(ful|less)$/.exec(token.text) ?? [];
    if (root) take({ group: "suffix", side: Number(suffix === "ful") }, root);
  }
  return stances;
}

function isNumberAt(tokens: Token[], position: number): boolean {
  const currency = /^\p{Sc}$/u.test(tokens[position]?.raw ?? "");
  return tokens[position + Number(currency)]?.kind === "number";
}

/** The sides of the word at a position, with "turn it off" read as "disable". */
function sidesAt(tokens: Token[], position: number): Side[] {
  const { text, stem: base } = tokens[position]!;
  const after = (): string[] =>
    tokens.slice(position + 1, position + 1 + REACH).map((token) => token.text);
  if (SWITCH_VERBS.has(base)) {
    const words = after();
    const on = words[0] === "on" || (words.includes("on") && !words.includes("off"));
    if (on || words.includes("off")) return WORDS.get(on ? "enable" : "disable") ?? [];
    const up = words[0] === "up";
    if (up || words[0] === "down") return WORDS.get(up ? "increase" : "decrease") ?? [];
  }
  if (base === "go" && /^(up|down)$/.test(after()[0] ?? "") && after()[1] !== "to") {
    return WORDS.get(after()[0] === "up" ? "increase" : "decrease") ?? [];
  }
  // "How much" and "how many" only ask for an amount.
  if (/^(much|many)$/.test(text) && tokens[position - 1]?.text === "how") return [];
  if (SESSION_VERBS.has(base)) {
    const side = SESSION_SIDES.get(after()[0] ?? "");
    if (side !== undefined) return [{ group: "session", side }];
  }
  const besideNumber = (): boolean =>
    tokens[position - 1]?.kind === "number" || isNumberAt(tokens, position + 1);
  if (text === "am" && !besideNumber()) return [];
  if (text === "may" && (position === 0 || after()[0] === "i")) return [];
  const comparative = COMPARATIVES.get(text);
  if (comparative && after()[0] === "than" && isNumberAt(tokens, position + 2)) {
    return [...(WORDS.get(comparative) ?? []), ...(WORDS.get(base) ?? [])];
  }
  if (text === "up" && after()[0] === "to") return WORDS.get("under") ?? [];
  // As bounds these two are the other way round from "most" and "least" alone.
  if (/^(most|least)$/.test(text) && tokens[position - 1]?.text !== "at") {
    return [{ group: "degree", side: Number(text === "most") }];
  }
  return WORDS.get(base) ?? [];
}

/** Each way to cut a word into a short prefix and a root. */
function splits(word: string): [prefix: string, root: string][] {
  const cuts: [string, string][] = [];
  for (let length = 1; length <= Math.min(MAX_PREFIX, word.length - MIN_ROOT); length++) {
    cuts.push([word.slice(0, length), word.slice(length)]);
  }
  return cuts;
}

/**
 * Whether the texts take opposite sides, or `own` has a bound or a negating affix that `other` lacks.
 *
 * @param negated Words that `other` negates. Whether "invalid" is "not valid" is negation's part.
 */
export function stancesDiffer(own: Stances, other: Stances, negated: ReadonlySet<string>): boolean {
  const exceeds = (a: Set<number>, b: Set<number>): boolean => [...a].some((side) => !b.has(side));
  for (const [key, sides] of own.sides) {
    const others = other.sides.get(key);
    if (others && exceeds(sides, others) && exceeds(others, sides)) return true;
  }
  if (own.bounds.some(({ group, side }) => !other.sides.get(`${group}:`)?.has(side))) return true;

  for (const word of own.stems) {
    if (other.stems.has(word) || NOT_PREFIXED.has(word)) continue;
    const lacking = word.endsWith("less") ? stem(word.slice(0, -4)) : "";
    if (other.stems.has(lacking) && !negated.has(lacking)) return true;
    for (const [prefix, root] of splits(word)) {
      if (!NEGATING.has(prefix) || (prefix === "a" && root.length < 6)) continue;
      const plain = [root, stem(root), `${root}e`].some((form) => other.stems.has(form));
      if (plain && !negated.has(root)) return true;
    }
  }
  return false;
}
