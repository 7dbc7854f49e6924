import type { Token } from "./token.ts";
import { isContent, nearestContent, REACH } from "./tokens.ts";
import { stem, stemSet, wordSet } from "./words.ts";

const NEGATORS = wordSet(`
  not no never none nothing nobody nowhere neither without non unable except exclude excluding sans
  lack lacks lacking avoid avoiding hardly barely scarcely rarely seldom
`);

/** Adjectives that mean "not" and their root. A verb such as "unlock" does not. */
const NEGATIVE_ADJECTIVES = new Map(
  [
    ...wordSet(`
      unavailable unsupported unauthorized unauthorised unrecognized unrecognised undefined
      unresponsive unsuccessful unverified unhealthy unsafe unpaid unread unused unnecessary invalid
      incompatible incomplete inactive ineligible impossible illegal
    `),
  ].map((word) => [word, stem(word.slice(2))]),
);

/** What "free" means "without" after, even with no hyphen. */
const FREE_OF = stemSet(`
  gluten sugar dairy lactose nut peanut fat caffeine alcohol meat egg soy grain salt sodium tax
  duty interest fee smoke ad drug risk cruelty plastic oil carb wheat fragrance
`);

/** Words of failure. A text with one may restate another's "does not work". */
const FAILURES = stemSet(`
  fail failure broken declined rejected denied refused missing lost stuck forgot wrong incorrect
  waiting pending down crash dangerous forbidden banned
`);

/** "I am not sure how to" negates nothing that is asked about. */
const HEDGE =
  /^(only|(quite |really )?(sure|know|understand|understanding|idea) (how|what|why|where|when|which|if|whether))\b/;
const CLAUSE_BREAKS = wordSet("but with because if when while although though so i");

/** What a text negates. */
export interface Negation {
  count: number;
  /** The first content word under each negation. */
  heads: Set<string>;
  /** Content words under no negation. */
  affirmed: Set<string>;
  stems: Set<string>;
}

/** Finds each negation and how far it reaches. */
export function negationOf(tokens: Token[]): Negation {
  const stems = new Set(tokens.map((token) => token.stem));
  const negation: Negation = { count: 0, heads: new Set(), affirmed: new Set(), stems };
  let negatedUntil = -1;
  for (const [i, token] of tokens.entries()) {
    const root = NEGATIVE_ADJECTIVES.get(token.text) ?? freeOf(tokens, i);
    if (root !== undefined) {
      negation.count++;
      negation.heads.add(root);
    } else if (isNegator(tokens, i)) {
      negation.count++;
      negatedUntil = i + REACH;
      const head = nearestContent(tokens, i, 1);
      if (head) negation.heads.add(head.stem);
    } else if (token.kind === "stop" || CLAUSE_BREAKS.has(token.text)) {
      // "Why can't I log in" has its subject inside the negation.
      if (token.text !== "i" || tokens[i - 1]?.text !== "not") negatedUntil = -1;
    } else if (isContent(token) && i > negatedUntil) negation.affirmed.add(token.stem);
  }
  return negation;
}

/** The stem of the word at this position, if "free" follows and negates it. */
function freeOf(tokens: Token[], position: number): string | undefined {
  const token = tokens[position]!;
  const dashed = tokens[position + 1]?.text === "-" && tokens[position + 1]?.glued;
  if (tokens[position + (dashed ? 2 : 1)]?.text !== "free" || !isContent(token)) return undefined;
  return dashed || FREE_OF.has(token.stem) ? token.stem : undefined;
}

function isNegator(tokens: Token[], position: number): boolean {
  const { text, stem: base, code } = tokens[position]!;
  const next = tokens[position + 1]?.text ?? "";
  if (code !== undefined) return false;
  if (base === "fail" || text === "yet") return next === "to";
  if (text === "free")
    return next === "from" || (next === "of" && tokens[position + 2]?.text !== "charge");
  if (text === "rather" || text === "other") return next === "than";
  if (/^(trouble|problems?|issues?|difficulty|stopped)$/.test(text)) return /...ing$/.test(next);
  if (text === "apart" || text === "aside") return next === "from";
  if (text === "but")
    return /^(any|every)(thing|one|where)$/.test(tokens[position - 1]?.text ?? "");
  if (text === "minus") return next === "the";
  if (text === "instead") return next === "of";
  if (!NEGATORS.has(text)) return false;
  const following = tokens.slice(position + 1, position + 4).map((token) => token.text);
  if (HEDGE.test(following.join(" ")) || (text === "no" && /^[,!]$/.test(next))) return false;
  return !(
    tokens[position - 1]?.text === "or" &&
    /^(not|no)$/.test(text) &&
    !isContent(tokens[position + 1])
  );
}

/** Whether one text negates what the other affirms. */
export function negationDiffers(a: Negation, b: Negation): boolean {
  const [more, fewer] = a.count >= b.count ? [a, b] : [b, a];
  const contradicts = (own: Negation, other: Negation): boolean =>
    [...own.heads].some(
      (head) => other.affirmed.has(head) && !other.heads.has(head) && !own.affirmed.has(head),
    );
  // "No money arrived" and "money has not arrived" negate different words and mean the same.
  if (more.count === fewer.count) return contradicts(a, b) && contradicts(b, a) && !isShifted(a, b);
  if (contradicts(more, fewer)) return true;
  // "Without eggs" and "eggless".
  const suffixed = [...more.heads].filter((head) => fewer.stems.has(`${head}less`)).length;
  if (fewer.count + suffixed === more.count) return false;
  if (fewer.count > 0) {
    // "No milk and no sugar" against "no milk".
    const addsOne = [...fewer.heads].every((head) => more.heads.has(head));
    if (addsOne && [...more.heads].some((head) => !fewer.stems.has(head))) return true;
    // "Not unavailable" against "not available".
    return more.heads.size < more.count && more.count - fewer.count === 1;
  }
  if ([...more.heads].some((head) => fewer.stems.has(head))) return true;
  return ![...fewer.stems].some((word) => FAILURES.has(word) && !more.stems.has(word));
}

/** Whether the negation only moved within a clause, which leaves one of the texts affirming nothing. */
function isShifted(a: Negation, b: Negation): boolean {
  return a.affirmed.size === 0 || b.affirmed.size === 0;
}
