import { keyText } from "@cache/core/key-text";

/** The parts of the AI SDK's `LanguageModelV3CallOptions` that are read by name. */
export interface CallParams {
  prompt: readonly { role: string; content: string | readonly { type: string; text?: string }[] }[];
  abortSignal?: AbortSignal | undefined;
  headers?: Record<string, string | undefined> | undefined;
  includeRawChunks?: boolean | undefined;
  providerOptions?: Record<string, Record<string, unknown>> | undefined;
  responseFormat?: { type: string } | undefined;
}

/** One call of a language model. */
export interface ModelCall {
  model: { readonly provider: string; readonly modelId: string };
  params: CallParams;
}

/**
 * The text to match by meaning, and a digest of all else in the call. `undefined` if the call is not
 * for a cache: it does not end in a user's text, asks for raw chunks, or cannot be encoded.
 */
export async function questionOf(
  { model, params }: ModelCall,
  scope: string,
): Promise<{ scope: string; text: string } | undefined> {
  const { prompt, abortSignal: _, includeRawChunks, headers, ...settings } = params;
  const last = prompt.at(-1);
  if (includeRawChunks || last?.role !== "user" || typeof last.content === "string") return;
  const text = last.content.flatMap((part) => (part.type === "text" ? part.text : [])).join("\n");
  if (text.trim() === "") return;

  const content = last.content.map((part) => (part.type === "text" ? { ...part, text: "" } : part));
  const context = [
    scope,
    model.provider,
    model.modelId,
    prompt.slice(0, -1),
    { ...last, content },
    definedOf(settings),
    // `generateText` sets this header and `streamText` does not.
    definedOf({ ...headers, "user-agent": undefined }),
  ];
  let key: string | undefined;
  try {
    key = keyText(context, "the call", (path, reason) => {
      throw new TypeError(`${path} ${reason}`);
    });
  } catch {
    // A key that left a part out could serve another call's answer.
    return;
  }
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(key));
  return { scope: btoa(String.fromCharCode(...new Uint8Array(digest))), text };
}

function definedOf(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}
