import { isComparison, SYMMETRIC } from "./direction.ts";
import type { Token } from "./token.ts";
import { isContent } from "./tokens.ts";

/** Bounds the work on a text that repeats a word: the places tried, and the words read at each. */
const LOOKAHEAD = 8;

/** A content word that both texts have, and its position among the tokens of each. */
interface Pair {
  stem: string;
  at: [number, number];
}

/** Neighbouring content words, in the order of one of the texts. */
interface Stretch {
  tokens: Token[];
  stems: string[];
  /** Each word's position among the tokens. */
  places: number[];
}

/**
 * Whether content words have changed places while the words between them have not: "milk chocolate"
 * and "chocolate milk", but not "price of gold" and "gold price", nor "cats and dogs" turned round.
 *
 * @param respelled What `a` calls some of the stems of `b`.
 */
export function isReordered(a: Token[], b: Token[], respelled: Map<string, string>): boolean {
  const byA = pairsOf(a, b, respelled);
  const byB = byA.toSorted((x, y) => x.at[1] - y.at[1]);
  // Cuts both orders into the shortest stretches that hold the same words.
  for (let start = 0, end = 0, furthest = 0; end < byA.length; end++) {
    furthest = Math.max(furthest, byA[end]!.at[1]);
    if (furthest !== byB[end]!.at[1]) continue;
    if (end > start) {
      const [first, second] = [byA.slice(start, end + 1), byB.slice(start, end + 1)];
      const cut = first.indexOf(second[0]!);
      const isMove = second.every((pair, i) => pair === first[(i + cut) % first.length]);
      const [own, other] = [stretchOf(a, first, 0), stretchOf(b, second, 1)];
      const isHarmless = isMove
        ? isHarmlessMove(own, other, cut, start === 0)
        : linksOf(own) !== linksOf(other) || (byA.length === 3 && isKeywords(a) && isKeywords(b));
      if (!isHarmless && itemsOf(own) !== itemsOf(other)) return true;
    }
    start = end + 1;
  }
  return false;
}

/** Pairs the content words in the order of `a`. A repeated one goes where the same words follow it. */
function pairsOf(a: Token[], b: Token[], respelled: Map<string, string>): Pair[] {
  const contentOf = (tokens: Token[]): { stem: string; at: number }[] =>
    tokens
      .map(({ stem }, at) => ({ stem, at }))
      .filter(({ stem, at }) => isContent(tokens[at]) && !/^(compar|different)$/.test(stem));
  const [own, other] = [contentOf(a), contentOf(b)];
  const stems = new Set(own.map(({ stem }) => stem));
  const free = new Map<string, number[]>();
  for (const [j, word] of other.entries()) {
    if (!stems.has(word.stem)) word.stem = respelled.get(word.stem) ?? word.stem;
    if (!free.get(word.stem)?.push(j)) free.set(word.stem, [j]);
  }

  const pairs: Pair[] = [];
  let next = 0;
  for (const [i, { stem, at }] of own.entries()) {
    const places = free.get(stem) ?? [];
    const fitOf = (j: number): number => {
      let run = 1;
      while (run < LOOKAHEAD && own[i + run] && own[i + run]!.stem === other[j + run]?.stem) run++;
      return run + (j === next ? 0.5 : 0);
    };
    const [place] = places.slice(0, LOOKAHEAD).sort((x, y) => fitOf(y) - fitOf(x));
    if (place === undefined) continue;
    places.splice(places.indexOf(place), 1);
    pairs.push({ stem, at: [at, other[place]!.at] });
    next = place + 1;
  }
  return pairs;
}

function stretchOf(tokens: Token[], pairs: Pair[], side: 0 | 1): Stretch {
  return { tokens, stems: pairs.map(({ stem }) => stem), places: pairs.map(({ at }) => at[side]) };
}

/** Keywords come in any order. Where one of three is a verb, direction.ts judges. */
function isKeywords(tokens: Token[]): boolean {
  return tokens.every(({ kind }) => kind !== "link" && kind !== "filler");
}

/** Judges a stretch that is X Y in one text and Y X in the other, where X has `cut` words. */
function isHarmlessMove(own: Stretch, other: Stretch, cut: number, opens: boolean): boolean {
  const { length } = own.stems;
  const joint = jointOf(own, cut);
  if (joint !== jointOf(other, length - cut)) return true;
  if (joint !== "") return false;
  // "Error 404" is "404 error".
  const parts = [own.stems.slice(0, cut), own.stems.slice(cut)];
  if (parts.some((part) => part.every((stem) => /^\d/.test(stem)))) return true;
  // A topic or a time may come first or later: "today's weather in Paris".
  if (length > 2) return opens;
  const [next, otherNext] = [own, other].map(({ tokens, places }) => tokens[places[1]! + 1]);
  if (isKeywords(own.tokens) && opens && !isContent(next)) return true;
  return (next?.kind === "link") !== (otherNext?.kind === "link");
}

/** The function words before a stretch's word, back to the one before it. Articles count as one. */
function jointOf({ tokens, places }: Stretch, word: number): string {
  return tokens
    .slice(places[word - 1]! + 1, places[word])
    .filter((token) => !isContent(token) && token.kind !== "sign")
    .map(({ text }) => text.replace(/^an?$/, "the"))
    .join(" ");
}

function linksOf({ tokens, places }: Stretch): string {
  const links = tokens.slice(places[0], places.at(-1)).filter(({ kind }) => kind === "link");
  return links.map(({ text }) => text).join();
}

/** A stretch as the sorted items of a list, cut at each "and", "or" and comma. */
function itemsOf({ tokens, stems, places }: Stretch): string {
  const cuts = ({ kind, text }: Token): boolean =>
    kind === "stop" ||
    SYMMETRIC.has(text) ||
    (/^(to|with|from)$/.test(text) && isComparison(tokens));
  const items: string[] = [];
  for (const [i, stem] of stems.entries()) {
    const isFirst = i === 0 || tokens.slice(places[i - 1], places[i]).some(cuts);
    items.push(isFirst ? stem : `${items.pop()} ${stem}`);
  }
  return items.sort().join();
}
