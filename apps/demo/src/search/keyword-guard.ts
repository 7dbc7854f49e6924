import { englishGuard } from "@cache/semantic";
import { queryTerms } from "../collections/terms.ts";

/**
 * The most keywords in a query that may be matched through other keywords. In a longer one a single
 * word barely moves the vector: SciFact's opposite claims have five or more, and score up to 0.99.
 */
const MAX_REWORDED_TERMS = 4;

/** Letters in a row in which two spellings of one word differ, at most. */
const MAX_SLIP = 2;

/**
 * Whether the results of the query `candidate` may be served for `query`. It is stricter than
 * `englishGuard`, since engines search by keyword: a misspelt word means the same to the model, but
 * finds nothing.
 */
export function keywordGuard(query: string, candidate: string): boolean {
  const [asked, known] = [queryTerms(query), queryTerms(candidate)];
  const added = asked.filter((term) => !known.includes(term));
  const dropped = known.filter((term) => !asked.includes(term));
  if (added.length + dropped.length > 0) {
    if (Math.max(asked.length, known.length) > MAX_REWORDED_TERMS) return false;
    if (added.some((term) => dropped.some((other) => isRespelling(term, other)))) return false;
  }
  return englishGuard(query, candidate);
}

/** The same for queries that have the same keywords, in any order and form. */
export function keywordsOf(query: string): string {
  return queryTerms(query).sort().join(" ");
}

function isRespelling(a: string, b: string): boolean {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  // A slip in the ending can keep the stemmer from cutting it, and so leave more than two letters.
  const isEnding = start === shorter && 2 * shorter > Math.max(a.length, b.length);
  return isEnding || Math.max(a.length, b.length) - start - end <= MAX_SLIP;
}
