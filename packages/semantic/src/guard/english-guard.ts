import { checkString } from "@cache/core/arguments";
import { type Direction, directionDiffers, directionOf } from "./direction.ts";
import {
  type Identifiers,
  identifiersDiffer,
  identifiersOf,
  namesDiffer,
  signsDiffer,
} from "./identifiers.ts";
import { isAlteredCopy, type Wording, wordingOf } from "./near-copy.ts";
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
  wording: Wording;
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
    wording: wordingOf(tokens),
  };
}

/**
 * The default guard. It turns down a candidate that differs in numbers, units, identifiers, proper
 * names, negation, common opposites or direction, by word lists that are English. In any language
 * that is written with spaces, it turns down a near copy with a word exchanged or moved. It does not
 * judge whether two texts are alike: that is the embedding's part.
 */
export function englishGuard(query: string, candidate: string): boolean {
  return judge(checkString("query", query), checkString("candidate", candidate), readQuery, read);
}

/** `englishGuard` for a fixed set of texts, each of which it reads once and keeps. */
export function rememberingGuard(): Guard {
  const readings = new Map<string, Reading>();
  function recall(text: string): Reading {
    const reading = readings.get(text) ?? read(text);
    readings.set(text, reading);
    return reading;
  }
  return (query, candidate) => judge(query, candidate, recall, recall);
}

function readQuery(text: string): Reading {
  if (lastQuery?.text !== text) lastQuery = read(text);
  return lastQuery;
}

function judge(query: string, candidate: string, first: typeof read, second: typeof read): boolean {
  if (query === candidate) return true;
  if (query.length > MAX_LENGTH || candidate.length > MAX_LENGTH) return false;
  const [a, b] = [first(query), second(candidate)];
  // The checks that refuse most often and cost least come first.
  if (a.numbers.values !== b.numbers.values || negationDiffers(a.negation, b.negation))
    return false;
  return !(
    isAlteredCopy(a.wording, b.wording) ||
    lacksPartOf(a, b) ||
    lacksPartOf(b, a) ||
    namesDiffer(a.identifiers, b.identifiers) ||
    signsDiffer(a.identifiers, b.identifiers) ||
    directionDiffers(a.direction, b.direction)
  );
}

function lacksPartOf(own: Reading, other: Reading): boolean {
  // "Cannot unlock" is not "cannot lock": a word counts as negated only where no more is.
  const negated = new Set(other.negation.heads);
  for (const head of negated) {
    if (!own.negation.heads.has(head) && own.negation.count >= other.negation.count)
      negated.delete(head);
  }

  return (
    numbersDiffer(own.numbers, other.numbers) ||
    identifiersDiffer(own.identifiers, other.identifiers) ||
    stancesDiffer(own.stances, other.stances, negated)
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
