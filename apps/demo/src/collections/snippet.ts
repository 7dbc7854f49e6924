/** In characters. */
const SNIPPET_LENGTH = 300;

/** How far into a text the best passage is looked for, in characters. */
const SEARCHED_LENGTH = 50_000;

/** The passage that starts at the sentence with the most of a query's terms. A short text is whole. */
export function snippet(text: string, countTerms: (text: string) => number): string {
  const searched = text.slice(0, SEARCHED_LENGTH);
  let start = 0;
  let mostTerms = 0;
  if (text.length > SNIPPET_LENGTH) {
    for (const { 0: sentence, index } of searched.matchAll(
      /\S.{0,200}?(?:[.!?]\s|[。！？]|$)|\S.{0,200}/gm,
    )) {
      const count = countTerms(sentence);
      if (count > mostTerms) [start, mostTerms] = [index, count];
    }
  }
  const passage = shorten(text.slice(start, start + 4 * SNIPPET_LENGTH).replace(/\s+/g, " "));
  return start > 0 ? `… ${passage}` : passage;
}

/** At most `length` characters and an ellipsis, cut at a space where one is near. */
export function shorten(text: string, length = SNIPPET_LENGTH): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length).replace(/\s\S{0,30}$|[\uD800-\uDBFF]$/, "")} …`;
}
