/** A piece of a model's answer, or of its stream, in the AI SDK's form. */
export interface AnswerPart {
  type: string;
  text?: string;
}

/** What the middleware stores, and what `sameAnswer` gets. It has no usage, time or request id. */
export interface CachedAnswer {
  /** The text parts, joined. */
  text: string;
  /** Text, reasoning, sources and files, in their order. */
  content: AnswerPart[];
}

const STORABLE = ["text", "reasoning", "source", "file"];

/** A copy without the provider's metadata, whose ids point into the first caller's conversation. */
export function answerOf(parts: readonly AnswerPart[]): CachedAnswer {
  const content = parts.map((part) => {
    const { providerMetadata: _, ...rest } = part as AnswerPart & { providerMetadata?: unknown };
    return STORABLE.includes(part.type) ? structuredClone(rest) : { type: part.type };
  });
  const text = content.map((part) => (part.type === "text" ? part.text : "")).join("");
  return { text, content };
}

/** Whether an answer may be given to another caller: it has text, and no trace of a tool. */
export function isStorable({ text, content }: CachedAnswer): boolean {
  return text.trim() !== "" && content.every(({ type }) => STORABLE.includes(type));
}

/** Whether an answer is in the format that its call asked for. The SDK throws for one that is not. */
export function hasFormat(answer: CachedAnswer, format: string | undefined): boolean {
  if (format !== "json" || !isStorable(answer)) return true;
  try {
    JSON.parse(answer.text);
    return true;
  } catch {
    return false;
  }
}

/** Whether the model ended its answer itself, and was not cut off by a limit, a filter or an error. */
export function isWhole(finishReason: { unified: string } | undefined): boolean {
  return finishReason?.unified === "stop" || finishReason?.unified === "tool-calls";
}
