import { type AnswerPart, answerOf, type CachedAnswer, isWhole } from "./cached-answer.ts";

/** The fields of the AI SDK's stream parts that are read. */
interface StreamPart extends AnswerPart {
  id?: string;
  delta?: string;
  finishReason?: { unified: string };
}

/** The parts of a stream that are no part of its answer. */
const ENVELOPE = ["stream-start", "response-metadata", "raw", "finish"];

/**
 * Passes a stream on as it comes, and collects its answer: `undefined` if that failed, was cut off
 * or was cancelled. It reads ahead, since other callers may be waiting for the same answer.
 */
export function record<P extends StreamPart>(
  source: ReadableStream<P>,
): { stream: ReadableStream<P>; answer: Promise<CachedAnswer | undefined> } {
  const reader = source.getReader();
  const parts: P[] = [];
  let output!: ReadableStreamDefaultController<P>;
  let isCancelled = false;
  let failure: { error: unknown } | undefined;
  const stream = new ReadableStream<P>(
    {
      start(controller): void {
        output = controller;
      },
      pull(): void {
        if (failure) throw failure.error;
      },
      cancel(reason): Promise<void> {
        isCancelled = true;
        return reader.cancel(reason);
      },
    },
    { highWaterMark: 0 },
  );

  async function pump(): Promise<CachedAnswer | undefined> {
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        parts.push(next.value);
        output.enqueue(next.value);
      }
      if (isCancelled) return undefined;
      output.close();
    } catch (error) {
      // Failing a stream empties its queue, so with parts still unread that is left to `pull`.
      failure = { error };
      if (output.desiredSize === 0) output.error(error);
      return undefined;
    }
    return collect(parts);
  }
  return { stream, answer: pump() };
}

function collect(parts: StreamPart[]): CachedAnswer | undefined {
  const finish = parts.findLast(({ type }) => type === "finish");
  if (!isWhole(finish?.finishReason) || parts.some(({ type }) => type === "error")) return;
  const content: AnswerPart[] = [];
  const blocks = new Map<string, Required<AnswerPart>>();
  for (const part of parts) {
    const [, type, step] = /^(text|reasoning)-(start|delta|end)$/.exec(part.type) ?? [];
    const key = `${type} ${part.id}`;
    if (type === undefined) {
      if (!ENVELOPE.includes(part.type)) content.push(part);
    } else if (step === "end") {
      blocks.delete(key);
    } else {
      const block = blocks.get(key) ?? { type, text: "" };
      if (!blocks.has(key)) content.push(block);
      blocks.set(key, block);
      block.text += part.delta ?? "";
    }
  }
  return answerOf(content);
}

/** A stream of an answer's parts, with its text a word at a time and no delay. */
export function replay(content: AnswerPart[], finish: object): ReadableStream<object> {
  return new ReadableStream({
    start(controller): void {
      controller.enqueue({ type: "stream-start", warnings: [] });
      for (const [position, part] of content.entries()) {
        const { type, text = "" } = part;
        if (type !== "text" && type !== "reasoning") {
          controller.enqueue(part);
          continue;
        }
        const id = `${position}`;
        controller.enqueue({ type: `${type}-start`, id });
        for (const delta of text.split(/(?<=\s)(?=\S)/)) {
          controller.enqueue({ type: `${type}-delta`, id, delta });
        }
        controller.enqueue({ type: `${type}-end`, id });
      }
      controller.enqueue({ type: "finish", ...finish });
      controller.close();
    },
  });
}
