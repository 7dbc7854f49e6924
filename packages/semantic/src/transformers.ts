import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import {
  checkCount,
  checkOptionalFunction,
  checkString,
  outOfRange,
  wrongType,
} from "@cache/core/arguments";
import { knownOptions } from "@cache/core/unknown-option";
import { checkTexts, type Embedder, embedderError, reasonOf } from "./embedders/embedder.ts";
import { type LocalModel, loadModel, type ModelSettings } from "./embedders/local-model.ts";
import { WorkerModel } from "./embedders/worker-model.ts";

const OPTIONS: readonly string[] = [
  "model",
  "dtype",
  "pooling",
  "cacheDir",
  "threads",
  "onProgress",
  "prefix",
  "worker",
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
  /** Goes before each text, such as `"query: "` for the e5 models. Default: none. */
  prefix?: string;
  /** `false` runs the model on the calling thread, which it blocks for each text. Default: `true`. */
  worker?: boolean;
}

/** A model that runs in a worker thread of this process. */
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

/** Milliseconds for which `embed` repeats a failure to load, so that no request starts a download. */
const RETRY_AFTER = 60_000;

/** An embedder on the optional peer `@huggingface/transformers`. Nothing loads until it is used. */
export function transformersEmbedder(options: TransformersOptions = {}): TransformersEmbedder {
  const settings = settingsOf(options);
  const { prefix } = settings;
  const running = new Set<Promise<unknown>>();
  let loading: Promise<LocalModel> | undefined;
  let closing: Promise<void> | undefined;
  let failedAt: number | undefined;
  let ready = false;

  function onCrash(): void {
    ready = false;
    failedAt = performance.now();
  }

  function modelAfter(pause: number): Promise<LocalModel> {
    if (closing) throw embedderError("EMBEDDER_UNAVAILABLE", "the embedder is closed");
    if (failedAt !== undefined && performance.now() - failedAt >= pause) {
      loading = undefined;
      failedAt = undefined;
    }
    loading ??= startModel(settings, onCrash).then(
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
    for (const text of texts) vectors.push(await model.embed(prefix + text));
    return vectors;
  }

  return {
    id: `transformers:${JSON.stringify([settings.model, settings.dtype, settings.pooling, ...(prefix ? [prefix] : [])])}`,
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

type Settings = Omit<ModelSettings, "tokenizer"> &
  Required<Pick<TransformersOptions, "prefix" | "worker" | "onProgress">>;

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
    prefix = "",
    worker = true,
  } = knownOptions("transformersEmbedder", options, OPTIONS);
  if (pooling !== "mean" && pooling !== "cls") {
    throw outOfRange("pooling", '"mean" or "cls"', pooling);
  }
  if (threads !== undefined && checkCount("threads", threads) < 1) {
    throw outOfRange("threads", "1 or more", threads);
  }
  if (typeof worker !== "boolean") throw wrongType("worker", "a boolean", worker);
  const onProgress = checkOptionalFunction("onProgress", options.onProgress);
  return {
    model: checkString("model", model),
    dtype: checkString("dtype", dtype),
    pooling,
    cacheDir: resolve(checkString("cacheDir", cacheDir)),
    threads,
    prefix: checkString("prefix", prefix),
    worker,
    onProgress(progress: LoadProgress): void {
      try {
        onProgress?.(progress);
      } catch {
        // A broken progress bar must not cost the download.
      }
    },
  };
}

function loadFailure(error: unknown): string {
  const reason = reasonOf(error);
  return reason.includes("Cannot find package '@huggingface/transformers'")
    ? "the optional package @huggingface/transformers is not installed"
    : reason;
}

async function startModel(all: Settings, onCrash: () => void): Promise<LocalModel> {
  const { worker, onProgress, ...rest } = all;
  // By name, `pipeline()` and the tokenizer ask the hub even when `cache_dir` has all their files.
  const folder = join(all.cacheDir, all.model);
  const kept = ["tokenizer.json", "tokenizer_config.json"].every((file) =>
    existsSync(join(folder, file)),
  );
  const settings = { ...rest, tokenizer: kept ? folder : all.model };

  const found = worker ? findLibrary() : undefined;
  // Importing the library holds this thread for most of a second. That is only worth it for the
  // settings in `env`, which a program can have changed only if it has imported the library itself.
  const library = found?.isLoaded === false ? undefined : await import("@huggingface/transformers");
  // A custom cache is an object with methods, which a worker cannot be given.
  if (library && (!found || library.env.useCustomCache)) {
    return loadModel(library, settings, onProgress);
  }
  const plain = Object.entries(library?.env ?? {}).filter(([, value]) => Object(value) !== value);
  return WorkerModel.start(
    { library: found!.path, env: Object.fromEntries(plain), settings },
    { fetch: (url, init) => (library?.env.fetch ?? fetch)(url, init), onProgress, onCrash },
  );
}

/** The library's file, unless it is missing or is part of a bundle, and whether this thread has it. */
function findLibrary(): { path: string; isLoaded: boolean } | undefined {
  try {
    // A CommonJS bundle has no `import.meta.url`.
    const { resolve, cache } = createRequire(import.meta.url ?? __filename);
    return {
      path: resolve("@huggingface/transformers"),
      // An ES module is in no list that can be read, but the runtime that this one requires is.
      isLoaded: Object.keys(cache).some((file) => file.includes("onnxruntime-node")),
    };
  } catch {
    return undefined;
  }
}
