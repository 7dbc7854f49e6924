import { checkString, wrongType } from "@cache/core/arguments";
import type { Vector } from "../vector.ts";

/** Turns texts into vectors. */
export interface Embedder {
  /** Names the model and all else that changes its vectors. Entries match within one id alone. */
  readonly id: string;
  /** One vector for each text, in order. */
  embed(texts: string[]): readonly Vector[] | PromiseLike<readonly Vector[]>;
}

/** Accepts a list of strings. */
export function checkTexts(texts: readonly string[]): void {
  if (!Array.isArray(texts)) throw wrongType("texts", "a list of strings", texts);
  for (const text of texts) checkString("each text", text);
}

/** Longest part of another party's message that an error repeats, in characters. */
const REASON_LENGTH = 300;

/** What went wrong, in one line, with the cause that `fetch` hides behind "fetch failed". */
export function reasonOf(error: unknown): string {
  const { message = error, cause } = Object(error);
  const detail = cause?.message || cause?.code;
  const reason = detail ? `${message} (${detail})` : String(message);
  return reason.replace(/\s+/g, " ").trim().slice(0, REASON_LENGTH);
}

/** An adapter's error. */
export function embedderError(
  code: "EMBEDDER_UNAVAILABLE" | "EMBEDDER_BAD_RESPONSE" | "EMBEDDER_UNREADABLE_TEXT",
  message: string,
  cause?: unknown,
): Error {
  return Object.assign(new Error(message, cause === undefined ? {} : { cause }), { code });
}
