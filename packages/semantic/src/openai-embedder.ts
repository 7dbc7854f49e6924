import { checkMilliseconds, checkObject, checkString, outOfRange } from "@cache/core/arguments";
import { deadline } from "@cache/core/deadline";
import { knownOptions } from "@cache/core/unknown-option";
import { checkTexts, type Embedder, embedderError, reasonOf } from "./embedder.ts";
import { checkDimensions } from "./vector.ts";

const OPTIONS: readonly string[] = [
  "baseUrl",
  "model",
  "apiKey",
  "dimensions",
  "headers",
  "timeout",
];

/** Where the endpoint is, and what to ask it for. */
export interface OpenAiEmbedderOptions {
  /** The API's root, such as `https://api.openai.com/v1`. `/embeddings` is added if it is missing. */
  baseUrl: string;
  model: string;
  /** Sent as a bearer token. Default: none; the environment is not read. */
  apiKey?: string;
  /** Asks a model that can shorten its vectors for this length. */
  dimensions?: number;
  /** More request headers, such as `api-key`. */
  headers?: Record<string, string>;
  /** Milliseconds for each request, its body included. Default: 30,000. */
  timeout?: number;
}

/** Texts in one request. OpenAI takes 2,048, and also limits the sum of their tokens. */
const BATCH = 128;
const DEFAULT_TIMEOUT = 30_000;

/**
 * An embedder for an OpenAI-compatible `POST /embeddings`. It does not retry or follow redirects.
 * Failures have the code `EMBEDDER_UNAVAILABLE` or `EMBEDDER_BAD_RESPONSE`.
 */
export function openAiEmbedder(
  options: OpenAiEmbedderOptions,
): Embedder & { embed(texts: string[]): Promise<number[][]> } {
  const {
    model,
    apiKey,
    dimensions,
    timeout = DEFAULT_TIMEOUT,
  } = knownOptions("openAiEmbedder", options, OPTIONS);
  const url = endpointOf(options.baseUrl);
  const where = url.origin + url.pathname;
  checkString("model", model);
  checkMilliseconds("timeout", timeout);
  if (dimensions !== undefined) checkDimensions("dimensions", dimensions);
  const headers = headersOf(options);

  async function post(input: string[], signal: AbortSignal): Promise<string> {
    const body = JSON.stringify({ model, input, dimensions, encoding_format: "float" });
    const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "error" });
    const text = await response.text();
    if (response.ok) return text;
    // Some servers quote the key that they refuse.
    throw new Error(`status ${response.status} ${apiKey ? text.replaceAll(apiKey, "***") : text}`);
  }

  async function request(input: string[]): Promise<number[][]> {
    const controller = new AbortController();
    const body = await deadline(post(input, controller.signal), timeout, "the request")
      .wait()
      .catch((error) => {
        controller.abort();
        throw embedderError("EMBEDDER_UNAVAILABLE", `${where}: ${reasonOf(error)}`, error);
      });
    try {
      return vectorsOf(body, input.length, dimensions);
    } catch (error) {
      throw embedderError("EMBEDDER_BAD_RESPONSE", `${where}: ${reasonOf(error)}`, error);
    }
  }

  return {
    id: `openai:${JSON.stringify([where, model, dimensions])}`,
    async embed(texts: string[]): Promise<number[][]> {
      checkTexts(texts);
      const vectors: number[][] = [];
      for (let start = 0; start < texts.length; start += BATCH) {
        vectors.push(...(await request(texts.slice(start, start + BATCH))));
      }
      return vectors;
    },
  };
}

function endpointOf(baseUrl: string): URL {
  const url = URL.canParse(checkString("baseUrl", baseUrl)) ? new URL(baseUrl) : undefined;
  if (url?.username || url?.password) {
    throw new RangeError("baseUrl must not hold a user or password; use apiKey or headers");
  }
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    throw outOfRange("baseUrl", "an http or https URL", baseUrl);
  }
  url.pathname = `${url.pathname.replace(/(\/embeddings)?\/*$/, "")}/embeddings`;
  return url;
}

function headersOf({ apiKey, headers = {} }: OpenAiEmbedderOptions): Headers {
  checkObject("headers", headers);
  if (apiKey !== undefined) checkString("apiKey", apiKey);
  try {
    const all = new Headers(headers);
    all.set("content-type", "application/json");
    if (apiKey) all.set("authorization", `Bearer ${apiKey}`);
    return all;
  } catch {
    // The original error would quote the secret.
    throw new RangeError("apiKey and headers must be valid in an HTTP header");
  }
}

/** The response's vectors in the order of the request, which each item's `index` gives. */
function vectorsOf(body: string, count: number, dimensions: number | undefined): number[][] {
  const data = JSON.parse(body)?.data;
  if (!Array.isArray(data) || data.length !== count) {
    throw new Error(`the response's data is not a list of ${count}`);
  }
  const vectors = new Array<number[]>(count);
  for (const [position, item] of data.entries()) {
    const { index = position, embedding } = item ?? {};
    if (!Number.isInteger(index) || index < 0 || index >= count || vectors[index]) {
      throw new Error(`item ${position} has a bad or repeated index`);
    }
    if (!Array.isArray(embedding) || embedding.length === 0 || !embedding.every(Number.isFinite)) {
      throw new Error(`item ${position} has no list of numbers as its embedding`);
    }
    if (dimensions !== undefined && embedding.length !== dimensions) {
      throw new Error(`item ${position} has ${embedding.length} dimensions, not ${dimensions}`);
    }
    vectors[index] = embedding;
  }
  return vectors;
}
