import type * as Transformers from "@huggingface/transformers";

/** What a model is loaded by. It can be sent to a worker. */
export interface ModelSettings {
  model: string;
  /** The folder that holds the tokenizer's files, or else the model's name. */
  tokenizer: string;
  dtype: string;
  pooling: "mean" | "cls";
  cacheDir: string;
  threads: number | undefined;
}

/** A model that has loaded, in this thread or another. */
export interface LocalModel {
  embed(text: string): Promise<Float32Array>;
  dispose(): Promise<unknown>;
}

/**
 * Loads a model in the calling thread.
 *
 * A worker runs this from its source text, so it must use nothing else of this package. It must not
 * name an inner function either, which some bundlers wrap in a helper of theirs.
 */
export async function loadModel(
  library: typeof Transformers,
  settings: ModelSettings,
  onProgress: (progress: { loaded: number; total: number }) => void,
): Promise<LocalModel> {
  const { model: name, cacheDir, threads, pooling } = settings;
  const tokenizer = await library.AutoTokenizer.from_pretrained(settings.tokenizer, {
    cache_dir: cacheDir,
  }).catch((error) => {
    // This is how the library reports a name that has no tokenizer_config.json.
    const missing = String(error).includes("reading 'tokenizer_class'");
    throw missing ? new Error("no model of that name or in that folder") : error;
  });
  const model = await library.AutoModel.from_pretrained(name, {
    cache_dir: cacheDir,
    dtype: settings.dtype as "fp32",
    session_options: threads ? { intraOpNumThreads: threads, interOpNumThreads: 1 } : {},
    progress_callback(event): void {
      if (event.status === "progress_total")
        onProgress({ loaded: event.loaded, total: event.total });
    },
  });
  const extract = new library.FeatureExtractionPipeline({
    task: "feature-extraction",
    model,
    tokenizer,
  });
  const window = Math.min(
    tokenizer.model_max_length,
    model.config.max_position_embeddings ?? Number.POSITIVE_INFINITY,
  );

  return {
    async embed(text: string): Promise<Float32Array> {
      const tokens = tokenizer.encode(text);
      if (tokens.length > window || tokens.includes(tokenizer.unk_token_id)) {
        const message =
          tokens.length > window
            ? `the text has ${tokens.length} tokens, and ${name} reads ${window}`
            : `the text has characters that ${name} does not know`;
        throw Object.assign(new Error(message), { code: "EMBEDDER_UNREADABLE_TEXT" });
      }
      const output = await extract([text], { pooling, normalize: true });
      return Float32Array.from(output.data as Float32Array);
    },
    dispose(): Promise<unknown> {
      return extract.dispose();
    },
  };
}
