import type { Token } from "./token.ts";
import { isContent, REACH } from "./tokens.ts";
import { UNITS } from "./units.ts";
import { stemSet, wordSet } from "./words.ts";

const UNIT_STEMS = stemSet(UNITS.join(" "));
const TOWARDS = wordSet("to into onto toward towards");
/** Links whose two sides can be exchanged. */
export const SYMMETRIC = wordSet("and or nor vs versus & , + * x plus times");
/** With these, "to", "from" and "with" may be symmetric too. */
const COMPARING = stemSet("compare comparison difference differ");
/** With these they never are. */
const CHANGING = stemSet("convert conversion cast translate migrate switch upgrade transfer");
/** Each pronoun's person. The first two of a row are the subject and the object. */
const PERSONS = [
  "i me my mine",
  "we us our ours",
  "you you your yours",
  "he him his",
  "she her hers",
  "they them their theirs",
].map((row) => row.split(" "));
const SUBJECTS = new Map(PERSONS.map(([subject]) => [subject, `<${subject}>`]));
const OBJECTS = new Map(PERSONS.map(([subject, object]) => [object, `<${subject}>`]));
const OWNERS = new Map(PERSONS.flatMap((row) => row.slice(1).map((word) => [word, `<${row[0]}>`])));
/** After these, "to" starts a verb. */
const BEFORE_INFINITIVE = stemSet(`
  how what where when able unable want need like try have has had going way possible fail wish
`);

/** The words on each side of a link such as "to", "than" or "before". */
interface Relation {
  left: string[];
  right: string[];
}

/** What a text says goes where. */
export interface Direction {
  /** The words of each origin and target, and whether each starts its phrase. */
  from: Map<string, boolean>;
  to: Map<string, boolean>;
  relations: Map<string, Relation[]>;
  /** The content words and symmetric links, each where it first appears. */
  order: string[];
  /** The verb and the doer in "caused by smoking". */
  passive?: { verb: string; doer: string[] };
  numbers: string[];
}

/** Finds the origins, targets and ordered pairs of a text. */
export function directionOf(tokens: Token[]): Direction {
  const direction: Direction = {
    from: new Map(),
    to: new Map(),
    relations: new Map(),
    order: [],
    numbers: tokens.filter((token) => token.kind === "number").map((token) => token.stem),
  };
  const comparing = isComparison(tokens);
  const order = new Set<string>();
  for (const [i, token] of tokens.entries()) {
    const { kind, text } = token;
    if (SYMMETRIC.has(text) || (comparing && /^(to|with|from)$/.test(text))) order.add("and");
    else if (isContent(token)) order.add(token.stem);
    else if (kind === "link" || kind === "sign") addRelation(direction, tokens, i);
    if (kind === "word") addPersons(direction, tokens, i);
  }
  direction.order = [...order];
  addAsked(direction, tokens);

  // "From my account to yours".
  const ownersAfter = (link: string): string[] =>
    tokens
      .filter((_, i) => tokens[i - 1]?.text === link)
      .flatMap(({ text }) => OWNERS.get(text) ?? []);
  const [left, right] = ["from", "to"].map((link) => [...new Set(ownersAfter(link))]);
  relate(direction, "'s", { left: left!, right: right! });
  return direction;
}

/** "Cats compared to dogs" and "how far from Oslo to Rome", but not "compare fares from Oslo to Rome". */
export function isComparison(tokens: Token[]): boolean {
  if (tokens.some((token) => CHANGING.has(token.stem))) return false;
  const isRoute = ["from", "to"].every((link) => tokens.some(({ text }) => text === link));
  return tokens.some(({ text, stem }, i) => {
    const before = tokens[i - 1]?.text;
    if (text === "far") return before === "how";
    if (text === "distance") return before !== "long";
    if (text === "different") return tokens[i + 1]?.kind !== "word" && !isRoute;
    return COMPARING.has(stem) && !isRoute;
  });
}

/** Who does the word at this position to whom, where one of them is a pronoun: "I paid John". */
function addPersons(direction: Direction, tokens: Token[], position: number): void {
  const last = position + Number(tokens[position + 1]?.text === "to");
  const subject = SUBJECTS.get(tokens[position - 1]?.text);
  const object = OBJECTS.get(tokens[last + 1]?.text);
  if (!subject && !object) return;
  relate(direction, `<${tokens[position]!.stem}>`, {
    left: subject ? [subject] : isContent(tokens[position - 1]) ? phrase(tokens, position, -1) : [],
    right: object ? [object] : phrase(tokens, last, 1),
  });
}

/** Which side of its verb a question asks for: "what causes stress" or "what does stress cause". */
function addAsked(direction: Direction, tokens: Token[]): void {
  const [first, second] = tokens;
  if (!second || !/^(who|what)$/.test(first?.text ?? "")) return;
  if (second.kind === "word") {
    relate(direction, `<${second.stem}>`, { left: ["<?>"], right: phrase(tokens, 1, 1) });
  } else if (/^(do|does|did)$/.test(second.text)) {
    const [verb, ...left] = phrase(tokens, 1, 1).reverse();
    relate(direction, `<${verb}>`, { left, right: ["<?>"] });
  }
}

function relate({ relations }: Direction, link: string, relation: Relation): void {
  const list = relations.get(link) ?? [];
  list.push(relation);
  relations.set(link, list);
}

function addRelation(direction: Direction, tokens: Token[], position: number): void {
  const { text } = tokens[position]!;
  const before = tokens[position - 1];
  const left = phrase(tokens, position, -1);
  const right = phrase(tokens, position, 1);
  if (text === "to" && before && BEFORE_INFINITIVE.has(before.stem) && before.text !== "going") {
    // "The way to" may start a verb or a place.
    if (before.text === "way" && right[0]) direction.to.set(right[0], true);
    return;
  }
  if (text === "by" && before && /(ed|en|ght)$/.test(before.text)) {
    direction.passive = { verb: before.stem, doer: right };
  }
  const leaves = text === "from" || (text === "of" && before?.text === "out");
  if (leaves || TOWARDS.has(text)) {
    const end = leaves ? direction.from : direction.to;
    for (const word of right) end.set(word, end.get(word) || word === right[0]);
  }

  // "Miles in km" asks for "miles to km", but "how many miles in a km" does not.
  const counting = tokens[0]?.text === "how" && /^(many|much)$/.test(tokens[1]?.text ?? "");
  const measures = left.some((word) => UNIT_STEMS.has(word)) && !counting;
  const converts = TOWARDS.has(text) || text === "as" || (text === "in" && measures);
  const link = converts || text === "from" ? "to" : text;
  relate(direction, link, text === "from" ? { left: right, right: left } : { left, right });
}

/** The stems of the nearest run of content words on one side of a position. */
function phrase(tokens: Token[], position: number, step: 1 | -1): string[] {
  const stems: string[] = [];
  for (let distance = 1; distance <= REACH; distance++) {
    const token = tokens[position + distance * step];
    if (isContent(token)) stems.push(token.stem);
    else if ((token?.kind !== "filler" && token?.text !== "-") || stems.length > 0) break;
  }
  return stems;
}

/** Whether the texts have the same things in exchanged roles. */
export function directionDiffers(a: Direction, b: Direction): boolean {
  return (
    changesEnd(a, b) ||
    changesEnd(b, a) ||
    swapsSides(a, b) ||
    swapsAroundWord(a, b) ||
    changesDoer(a, b) ||
    changesDoer(b, a)
  );
}

/** "Caused by smoking" against "causes smoking". */
function changesDoer({ passive }: Direction, other: Direction): boolean {
  if (passive === undefined || other.relations.has("by")) return false;
  const verb = other.order.indexOf(passive.verb);
  return verb >= 0 && passive.doer.includes(other.order[verb + 1] ?? "");
}

/** "From Oslo" against "to Oslo". */
function changesEnd(own: Direction, other: Direction): boolean {
  return [...own.from].some(
    ([word, starts]) =>
      other.to.has(word) &&
      (starts || other.to.get(word)) &&
      !own.to.has(word) &&
      !other.from.has(word),
  );
}

/** Each ordered pair of words around a link, leaving out words on both of its sides. */
function pairsOf({ relations }: Direction, reversed: boolean): Set<string> {
  const pairs = new Set<string>();
  for (const [link, list] of relations) {
    for (const { left, right } of list) {
      for (const first of left.filter((word) => !right.includes(word))) {
        for (const second of right.filter((word) => !left.includes(word))) {
          pairs.add(reversed ? `${second} ${link} ${first}` : `${first} ${link} ${second}`);
        }
      }
    }
  }
  return pairs;
}

/** "A than B" against "B than A". */
function swapsSides(a: Direction, b: Direction): boolean {
  const same = pairsOf(b, false);
  const reversed = pairsOf(b, true);
  return [...pairsOf(a, false)].some((pair) => reversed.has(pair) && !same.has(pair));
}

/** "A verb B" against "B verb A": the shared words are X P Y in one text and Y P X in the other. */
function swapsAroundWord(a: Direction, b: Direction): boolean {
  if (!a.passive !== !b.passive) return false;
  const shared = (own: Direction, other: Direction): string[] => {
    const words = new Set(other.order);
    return own.order.filter((word) => words.has(word) || word === "and");
  };
  const [first, second] = differingMiddles(shared(a, b), shared(b, a));
  if (first.length !== second.length) return false;
  const startOfY = first.indexOf(second[0] ?? "");
  const lengthOfX = first.length - second.indexOf(first[0] ?? "");
  const pivot = first.slice(lengthOfX, Math.max(startOfY, 0));
  const compares = (word: string): boolean => COMPARING.has(word) || word === "different";
  const links = pivot.includes("and") ? pivot.filter((word) => !compares(word)) : pivot;
  if (links.every((word) => word === "and")) return false;
  // "HTTP 500 error" is "error 500 HTTP".
  if (a.numbers.length === 1 && pivot.join() === a.numbers[0]) return false;
  const swapped = [...first.slice(startOfY), ...pivot, ...first.slice(0, lengthOfX)];
  if (swapped.join() !== second.join()) return false;
  // Each must take the other's place: "a video from youtube" and "youtube video" only rephrase.
  const [x, y] = [first[0]!, second[0]!];
  return linksBefore(x, a) === linksBefore(y, b) && linksBefore(y, a) === linksBefore(x, b);
}

function linksBefore(word: string, { relations, from }: Direction): string {
  if (from.has(word)) return "from";
  const links = [...relations].filter(([, list]) => list.some(({ right }) => right.includes(word)));
  return links.flatMap(([link]) => (/^<.+>$/.test(link) ? [] : link)).join();
}

/** Two lists without the start and the end that they share. */
function differingMiddles(a: string[], b: string[]): [string[], string[]] {
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  let end = 0;
  while (start < shortest && a[start] === b[start]) start++;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}
