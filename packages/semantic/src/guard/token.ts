/** A word, number or sign of a text. */
export interface Token {
  /** `filler` and `link` are the words of those lists; `stop` ends a clause. */
  kind: "word" | "number" | "filler" | "link" | "sign" | "stop";
  /** As written. */
  raw: string;
  /** In lower case, with one spelling for each number and unit. */
  text: string;
  stem: string;
  /** No space comes before it. */
  glued: boolean;
  /** The name from a program, path or address that it is a piece of. */
  code: string | undefined;
}
