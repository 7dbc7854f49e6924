import { checkString } from "@cache/core/arguments";
import { type Direction, directionDiffers, directionOf } from "./direction.ts";
import { type Identifiers, identifiersDiffer, identifiersOf, namesDiffer } from "./identifiers.ts";
import { type Negation, negationDiffers, negationOf } from "./negation.ts";
import { type Numbers, numbersDiffer, numbersOf } from "./numbers.ts";
import { type Stances, stancesDiffer, stancesOf } from "./opposites.ts";
import { tokenize } from "./tokens.ts";

/** Whether the answer stored for the text `candidate` may be served for `query`. Synchronous. */
export type Guard = (query: string, candidate: string) => boolean;

/** Characters in the longest text that is read. A longer one passes only against itself. */
const MAX_LENGTH = 10_000;

interface Reading {
  text: string;
  numbers: Numbers;
  identifiers: Identifiers;
  negation: Negation;
  stances: Stances;
  direction: Direction;
}

/** A lookup asks about one query many times in a row. */
let lastQuery: Reading | undefined;

function read(text: string): Reading {
  const tokens = tokenize(text);
  return {
    text,
    numbers: numbersOf(tokens),
    identifiers: identifiersOf(tokens),
    negation: negationOf(tokens),
    stances: stancesOf(tokens),
    direction: directionOf(tokens),
  };
}

/**
 * The default guard. It turns down a candidate that differs in numbers, units, identifiers, proper
 * names, negation, common opposites or direction. Its word lists are English. It does not judge
 * whether two texts are alike: that is the embedding's part.
 */
export function englishGuard(query: string, candidate: string): boolean {
  if (checkString("query", query) === checkString("candidate", candidate)) return true;
  if (query.length > MAX_LENGTH || candidate.length > MAX_LENGTH) return false;
  if (lastQuery?.text !== query) lastQuery = read(query);
  const [a, b] = [lastQuery, read(candidate)];
  return !(
    lacksPartOf(a, b) ||
    lacksPartOf(b, a) ||
    namesDiffer(a.identifiers, b.identifiers) ||
    negationDiffers(a.negation, b.negation) ||
    directionDiffers(a.direction, b.direction)
  );
}

function lacksPartOf(own: Reading, other: Reading): boolean {
  const agreed = [...own.negation.heads].filter((head) => other.negation.heads.has(head));
  return (
    numbersDiffer(own.numbers, other.numbers) ||
    identifiersDiffer(own.identifiers, other.identifiers) ||
    stancesDiffer(own.stances, other.stances, agreed)
  );
}

/** A small integer. `englishGuard` refuses any two texts whose digests differ. */
export function numberDigest(text: string): number {
  if (text.length > MAX_LENGTH) return 0;
  const { values } = numbersOf(tokenize(text));
  let digest = 0;
  for (let i = 0; i < values.length; i++) digest = (digest * 31 + values.charCodeAt(i)) % 2 ** 30;
  return digest;
}
