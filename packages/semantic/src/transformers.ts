import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { checkCount, checkOptionalFunction, checkString, outOfRange } from "@cache/core/arguments";
import { knownOptions } from "@cache/core/unknown-option";
import { checkTexts, type Embedder, embedderError, reasonOf } from "./embedders/embedder.ts";

const OPTIONS: readonly string[] = [
  "model",
  "dtype",
  "pooling",
  "cacheDir",
  "threads",
  "onProgress",
];

/** How much of the model's files has been read or downloaded, in bytes. */
export interface LoadProgress {
  loaded: number;
  total: number;
}

/** All optional. */
export interface TransformersOptions {
  /** A name on the Hugging Face hub, or a folder. Default: `"Xenova/all-MiniLM-L6-v2"`. */
  model?: string;
  /** Which weights to load, such as `"q8"` for smaller and less precise ones. Default: `"fp32"`. */
  dtype?: string;
  /** How the model was trained to make one vector of its tokens' vectors. Default: `"mean"`. */
  pooling?: "mean" | "cls";
  /** Where downloads are kept. Default: `cache-semantic/models` in `$XDG_CACHE_HOME` or `~/.cache`. */
  cacheDir?: string;
  /** Threads for inference. Default: the runtime's choice. */
  threads?: number;
  /** Called as the model loads. A throw is ignored. */
  onProgress?: (progress: LoadProgress) => void;
}

/** A model that runs in this process. */
export interface TransformersEmbedder extends Embedder {
  /** Whether the model has loaded. */
  readonly ready: boolean;
  /**
   * Loads the model once, or tries again after a failure. Rejects with the code
   * `EMBEDDER_UNAVAILABLE` and a message of one line.
   */
  load(): Promise<void>;
  /**
   * Loads the model if need be. Rejects with the code `EMBEDDER_UNREADABLE_TEXT` for a text that is
   * longer than the model's window or has characters outside its vocabulary, since different texts
   * of that kind get the same vector.
   */
  embed(texts: string[]): Promise<Float32Array[]>;
  /** Frees the model once the calls under way have ended. Later calls reject. Idempotent. */
  close(): Promise<void>;
}

interface Model {
  embed(text: string): Promise<Float32Array>;
  dispose(): Promise<unknown>;
}

/** Milliseconds for which `embed` repeats a failure to load, so that no request starts a download. */
const RETRY_AFTER = 60_000;

/** An embedder on the optional peer `@huggingface/transformers`. Nothing loads until it is used. */
export function transformersEmbedder(options: TransformersOptions = {}): TransformersEmbedder {
  const settings = settingsOf(options);
  const running = new Set<Promise<unknown>>();
  let loading: Promise<Model> | undefined;
  let closing: Promise<void> | undefined;
  let failedAt: number | undefined;
  let ready = false;

  function modelAfter(pause: number): Promise<Model> {
    if (closing) throw embedderError("EMBEDDER_UNAVAILABLE", "the embedder is closed");
    if (failedAt !== undefined && performance.now() - failedAt >= pause) {
      loading = undefined;
      failedAt = undefined;
    }
    loading ??= loadModel(settings).then(
      (model) => {
        ready = true;
        return model;
      },
      (error) => {
        failedAt = performance.now();
        const message = `cannot load ${settings.model}: ${loadFailure(error)}`;
        throw embedderError("EMBEDDER_UNAVAILABLE", message, error);
      },
    );
    return loading;
  }

  async function embedAll(texts: string[]): Promise<Float32Array[]> {
    const model = await modelAfter(RETRY_AFTER);
    const vectors: Float32Array[] = [];
    // One at a time: with quantised weights, a text's vector depends on the rest of its batch.
    for (const text of texts) vectors.push(await model.embed(text));
    return vectors;
  }

  return {
    id: `transformers:${JSON.stringify([settings.model, settings.dtype, settings.pooling])}`,
    get ready(): boolean {
      return ready && !closing;
    },
    async load(): Promise<void> {
      await modelAfter(0);
    },
    async embed(texts: string[]): Promise<Float32Array[]> {
      checkTexts(texts);
      const work = embedAll([...texts]);
      running.add(work);
      return work.finally(() => running.delete(work));
    },
    close(): Promise<void> {
      closing ??= Promise.allSettled([loading, ...running]).then(async ([outcome]) => {
        if (outcome.status === "fulfilled") await outcome.value?.dispose();
      });
      return closing;
    },
  };
}

type Settings = TransformersOptions & { model: string; dtype: string; cacheDir: string };

function settingsOf(options: TransformersOptions): Settings {
  const {
    model = "Xenova/all-MiniLM-L6-v2",
    dtype = "fp32",
    pooling = "mean",
    // The library's own default is inside node_modules, where a reinstall would lose the download.
    cacheDir = join(
      process.env.XDG_CACHE_HOME || join(homedir(), ".cache"),
      "cache-semantic/models",
    ),
    threads,
  } = knownOptions("transformersEmbedder", options, OPTIONS);
  if (pooling !== "mean" && pooling !== "cls") {
    throw outOfRange("pooling", '"mean" or "cls"', pooling);
  }
  if (threads !== undefined && checkCount("threads", threads) < 1) {
    throw outOfRange("threads", "1 or more", threads);
  }
  return {
    model: checkString("model", model),
    dtype: checkString("dtype", dtype),
    pooling,
    cacheDir: resolve(checkString("cacheDir", cacheDir)),
    threads,
    onProgress: checkOptionalFunction("onProgress", options.onProgress),
  };
}

function loadFailure(error: unknown): string {
  const reason = reasonOf(error);
  return reason.includes("Cannot find package '@huggingface/transformers'")
    ? "the optional package @huggingface/transformers is not installed"
    : reason;
}

async function loadModel(settings: Settings): Promise<Model> {
  const { model: name, cacheDir, threads, pooling, onProgress } = settings;
  const { AutoModel, AutoTokenizer, FeatureExtractionPipeline } = await import(
    "@huggingface/transformers"
  );
  // By name, `pipeline()` and the tokenizer ask the hub even when `cache_dir` has all their files.
  const folder = join(cacheDir, name);
  const kept = ["tokenizer.json", "tokenizer_config.json"].every((file) =>
    existsSync(join(folder, file)),
  );
  const tokenizer = await AutoTokenizer.from_pretrained(kept ? folder : name, {
    cache_dir: cacheDir,
  }).catch((error) => {
    // This is how the library reports a name that has no tokenizer_config.json.
    const missing = reasonOf(error).includes("reading 'tokenizer_class'");
    throw missing ? new Error("no model of that name or in that folder") : error;
  });
  const model = await AutoModel.from_pretrained(name, {
    cache_dir: cacheDir,
    dtype: settings.dtype as "fp32",
    session_options: threads ? { intraOpNumThreads: threads, interOpNumThreads: 1 } : {},
    progress_callback(event): void {
      if (event.status !== "progress_total") return;
      try {
        onProgress?.({ loaded: event.loaded, total: event.total });
      } catch {
        // A broken progress bar must not cost the download.
      }
    },
  });
  const extract = new FeatureExtractionPipeline({ task: "feature-extraction", model, tokenizer });
  const window = Math.min(
    tokenizer.model_max_length,
    model.config.max_position_embeddings ?? Number.POSITIVE_INFINITY,
  );

  return {
    async embed(text: string): Promise<Float32Array> {
      const tokens = tokenizer.encode(text);
      if (tokens.length > window) {
        const message = `the text has ${tokens.length} tokens, and ${name} reads ${window}`;
        throw embedderError("EMBEDDER_UNREADABLE_TEXT", message);
      }
      if (tokens.includes(tokenizer.unk_token_id)) {
        const message = `the text has characters that ${name} does not know`;
        throw embedderError("EMBEDDER_UNREADABLE_TEXT", message);
      }
      const output = await extract([text], { pooling, normalize: true });
      return Float32Array.from(output.data as Float32Array);
    },
    dispose: () => extract.dispose(),
  };
}
