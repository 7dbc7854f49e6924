import {
  checkCount,
  checkMilliseconds,
  checkObject,
  checkString,
  outOfRange,
} from "@cache/core/arguments";
import { deadline } from "@cache/core/deadline";
import { knownOptions } from "@cache/core/unknown-option";
import { checkDimensions } from "../vector.ts";
import { checkTexts, type Embedder, embedderError, reasonOf } from "./embedder.ts";

const OPTIONS: readonly string[] = [
  "baseUrl",
  "model",
  "apiKey",
  "dimensions",
  "headers",
  "timeout",
  "prefix",
  "batchSize",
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
  /** Goes before each text, such as `"query: "` for the e5 models. Default: none. */
  prefix?: string;
  /** The most texts in one request. It is halved for a server that refuses as many. Default: 128. */
  batchSize?: number;
}

/** OpenAI takes 2,048 texts, Voyage 1,000, and Text Embeddings Inference 32 unless told otherwise. */
const DEFAULT_BATCH_SIZE = 128;

/** Servers refuse too many texts or tokens with 413, or with 400 or 422 and words such as these. */
const TOO_LARGE =
  /^status (413|(400|422) .*(batch|too (many|large|long)|max|at most|limit|exceed))/is;

const DEFAULT_TIMEOUT = 30_000;

/**
 * An embedder for an OpenAI-compatible `POST /embeddings`. It follows no redirect, and repeats
 * only a request that was too large, in halves.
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
    prefix = "",
  } = knownOptions("openAiEmbedder", options, OPTIONS);
  const url = endpointOf(options.baseUrl);
  const where = url.origin + url.pathname;
  checkString("model", model);
  checkMilliseconds("timeout", timeout);
  if (dimensions !== undefined) checkDimensions("dimensions", dimensions);
  checkString("prefix", prefix);
  let { batchSize = DEFAULT_BATCH_SIZE } = options;
  if (checkCount("batchSize", batchSize) < 1) throw outOfRange("batchSize", "1 or more", batchSize);
  const headers = headersOf(options);
  const isVoyage = model.startsWith("voyage-") || url.hostname.endsWith(".voyageai.com");
  const length = { [isVoyage ? "output_dimension" : "dimensions"]: dimensions };

  async function post(input: string[], signal: AbortSignal): Promise<string> {
    // No `encoding_format`: lists of numbers are the default, and Voyage refuses to be asked for them.
    const body = JSON.stringify({ model, input, ...length });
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
    id: `openai:${JSON.stringify([where, model, dimensions, ...(prefix ? [prefix] : [])])}`,
    async embed(texts: string[]): Promise<number[][]> {
      checkTexts(texts);
      const vectors: number[][] = [];
      const inputs = texts.map((text) => prefix + text);
      let size = batchSize;
      while (vectors.length < inputs.length) {
        const batch = inputs.slice(vectors.length, vectors.length + size);
        try {
          for (const vector of await request(batch)) vectors.push(vector);
        } catch (error) {
          if (batch.length === 1 || !TOO_LARGE.test(reasonOf((error as Error).cause))) throw error;
          size = Math.ceil(batch.length / 2);
        }
      }
      // Only now, so that one text which is too long does not shrink every later batch.
      batchSize = Math.min(batchSize, size);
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
