import { checkMethods, checkMilliseconds, checkObject, checkString } from "@cache/core/arguments";
import { checkDestination, type Destination } from "@cache/core/dependencies";
import { ignore } from "@cache/core/errors";
import { unknownOption } from "@cache/core/unknown-option";
import {
  type AnswerPart,
  answerOf,
  type CachedAnswer,
  hasFormat,
  isStorable,
  isWhole,
} from "./ai/cached-answer.ts";
import { type CallParams, type ModelCall, questionOf } from "./ai/model-call.ts";
import { record, replay } from "./ai/streams.ts";
import type { Answer } from "./lookup.ts";

export type { AnswerPart, CachedAnswer, CallParams, ModelCall };

/** What the middleware needs of a `SemanticTextCache`. */
export interface AnswerCache {
  readonly ttl: number;
  answer(
    scope: string,
    text: string,
    destination: Destination,
    load: () => Promise<CachedAnswer>,
    options: { signal?: AbortSignal; ttl(value: unknown): number },
  ): Promise<Answer<unknown>>;
}

/** Where answers are kept, and who may share them. */
export interface MiddlewareOptions {
  /** A `SemanticTextCache`. Its options decide what is a hit. */
  cache: AnswerCache;
  /** Only calls with the same scope, such as a user's id, share answers. Default: one for all. */
  scope?: string | ((call: ModelCall) => string | PromiseLike<string>);
  /** What `cache.invalidate` takes to drop these answers. Default: `"ai"`. */
  destination?: Destination;
  /** Milliseconds for which an answer is served. Default: the cache's `ttl`. */
  ttl?: number;
}

/** A `LanguageModelV3Middleware` of the AI SDK 6, typed so that `ai` need not be installed. */
export interface SemanticCacheMiddleware {
  readonly specificationVersion: "v3";
  wrapGenerate<R extends { content: AnswerPart[]; finishReason: { unified: string } }>(
    call: ModelCall & { doGenerate(): PromiseLike<R> },
  ): Promise<R>;
  wrapStream<R extends { stream: ReadableStream<AnswerPart> }>(
    call: ModelCall & { doStream(): PromiseLike<R> },
  ): Promise<R>;
}

/** A call that went to the model: what its caller gets, and the answer once that is whole. */
interface Attempt<R> {
  result: R;
  answer: Promise<CachedAnswer | undefined> | CachedAnswer | undefined;
}

const OPTIONS: readonly string[] = ["cache", "scope", "destination", "ttl"];

/**
 * A middleware for `wrapLanguageModel`. The last user message is matched by meaning, and all else in
 * the call must be equal. Errors, cut-off answers and tool calls are neither stored nor shared.
 */
export function semanticCacheMiddleware(options: MiddlewareOptions): SemanticCacheMiddleware {
  for (const name in checkObject("options", options)) {
    if (!OPTIONS.includes(name)) throw unknownOption(name, OPTIONS);
  }
  const { cache, scope = "", destination = "ai", ttl } = options;
  checkMethods("cache", cache, ["answer"]);
  if (typeof scope !== "function") checkString("scope", scope);
  checkDestination(destination);
  if (ttl !== undefined) checkMilliseconds("ttl", ttl);
  // A tool call is loaded and not stored, so a cache that learns sees that a hit would be wrong.
  const ttlOf = (value: unknown): number =>
    isStorable(value as CachedAnswer) ? (ttl ?? cache.ttl) : 0;

  /** The model's own result if this call had to ask it, or else another call's answer. */
  async function answer<R>(
    call: ModelCall,
    ask: () => Promise<Attempt<R>>,
    reuse: (content: AnswerPart[], finish: object) => unknown,
    isSecondTry = false,
  ): Promise<R> {
    const { model, params } = call;
    const name = typeof scope === "function" ? await scope({ model, params }) : scope;
    const question = await questionOf(call, checkString("scope's result", name));
    if (question === undefined) return (await ask()).result;

    let own: Promise<Attempt<R>> | undefined;
    let onAsked = ignore;
    const asked = new Promise<void>((resolve) => {
      onAsked = resolve;
    });
    async function load(): Promise<CachedAnswer> {
      own = ask();
      onAsked();
      const loaded = await (await own).answer;
      if (loaded === undefined || !hasFormat(loaded, params.responseFormat?.type))
        throw new Error("the answer is not whole");
      return loaded;
    }
    const signal = params.abortSignal;
    const settings = { signal, ttl: ttlOf };
    const shared = cache.answer(question.scope, question.text, destination, load, settings);
    // A failure reaches its own caller through `own`. Those who waited for it try once more together.
    const outcome = shared.catch(ignore);
    await Promise.race([asked, outcome]);
    const attempt = await own?.catch(async (error: unknown) => {
      // A call that only audited a hit falls back on that hit.
      if (!(await outcome)?.hit) throw error;
    });
    if (attempt) return attempt.result;
    const found = await outcome;
    signal?.throwIfAborted();
    if (!found && !isSecondTry) return answer(call, ask, reuse, true);
    if (!found || !isStorable(found.value as CachedAnswer)) return (await ask()).result;
    return reuse(structuredClone((found.value as CachedAnswer).content), finishOf(found)) as R;
  }

  return {
    specificationVersion: "v3",
    wrapGenerate: (call) =>
      answer(
        call,
        async () => {
          const result = await call.doGenerate();
          const { content, finishReason } = result;
          return { result, answer: isWhole(finishReason) ? answerOf(content) : undefined };
        },
        (content, finish) => ({ content, warnings: [], ...finish }),
      ),
    wrapStream: (call) =>
      answer(
        call,
        async () => {
          const result = await call.doStream();
          const { stream, answer } = record(result.stream);
          return { result: { ...result, stream }, answer };
        },
        (content, finish) => ({ stream: replay(content, finish) }),
      ),
  };
}

/** How a reused answer ends: at no cost, and saying where it came from. */
function finishOf({ hit }: Answer<unknown>): object {
  const entry = hit && { id: hit.id, similarity: hit.similarity, text: hit.text };
  return {
    finishReason: { unified: "stop", raw: undefined },
    usage: {
      inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
      outputTokens: { total: 0, text: 0, reasoning: 0 },
    },
    providerMetadata: { semanticCache: { hit: true, ...entry } },
  };
}
