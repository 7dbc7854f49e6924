import type { loadModel, ModelSettings } from "./local-model.ts";

/** What a worker starts with. */
export interface WorkerSetup {
  /** The path of `@huggingface/transformers`. */
  library: string;
  /** The plain values of the library's `env`. */
  env: Record<string, unknown>;
  settings: ModelSettings;
}

/** An error in a form that keeps its `code` between threads. */
export interface Failure {
  message: string;
  code?: string;
}

/** A response in a form that can be sent to another thread. */
export interface Download {
  status: number;
  statusText: string;
  headers: [string, string][];
  body: ReadableStream | null;
}

/** The main thread's requests, and its replies to `fetch`. */
export type ToWorker =
  | { id: number; type: "load" | "dispose" }
  | { type: "park"; parked: Int32Array }
  | { id: number; type: "embed"; text: string }
  | { id: number; type: "fetched"; download?: Download; failure?: Failure };

/** The worker's replies, and its own requests. */
export type FromWorker =
  | { id: number; type: "done"; vector?: Float32Array; failure?: Failure }
  | { id: number; type: "fetch"; url: string; init: RequestInit }
  | { type: "progress"; loaded: number; total: number };

/**
 * The worker's program. It is run from its source text, which works where a file of its own would
 * be lost, as in a bundle. So the limits of `loadModel` hold here too.
 */
export function serveModel(load: typeof loadModel): void {
  const { parentPort, workerData } = process.getBuiltinModule("node:worker_threads");
  const { library: path, env, settings } = workerData as WorkerSetup;
  const port = parentPort as NonNullable<typeof parentPort>;
  const library = process.getBuiltinModule("node:module").createRequire(path)(path);

  // Downloads go through the main thread, whose `fetch` may have been given a proxy or a token.
  const downloads = new Map<number, (reply: ToWorker & { type: "fetched" }) => void>();
  let lastId = 0;
  Object.assign(library.env, env, {
    fetch(url: string | URL, { method, headers }: RequestInit = {}): Promise<Response> {
      return new Promise((resolve, reject) => {
        downloads.set(++lastId, ({ download, failure }) => {
          if (download) resolve(new Response(download.body, download));
          else reject(new Error(failure?.message));
        });
        const init = { method, headers: [...new Headers(headers)] };
        port.postMessage({ id: lastId, type: "fetch", url: String(url), init });
      });
    },
  });

  let model: Awaited<ReturnType<typeof load>>;
  let queue = Promise.resolve();
  port.on("message", (message: ToWorker) => {
    if (message.type === "park") {
      Atomics.store(message.parked, 0, 1);
      Atomics.notify(message.parked, 0);
      Atomics.wait(message.parked, 0, 1);
      return;
    }
    const { id } = message;
    if (message.type === "fetched") {
      downloads.get(id)?.(message);
      downloads.delete(id);
      return;
    }
    // One at a time, so that the first caller's reply does not wait for the others' texts.
    queue = queue.then(async () => {
      try {
        let vector: Float32Array | undefined;
        if (message.type === "embed") vector = await model.embed(message.text);
        else if (message.type === "dispose") await model.dispose();
        else {
          model = await load(library, settings, ({ loaded, total }) => {
            port.postMessage({ type: "progress", loaded, total });
          });
        }
        port.postMessage({ id, type: "done", vector });
      } catch (error) {
        const { message = String(error), code } = Object(error);
        port.postMessage({ id, type: "done", failure: { message, code } });
      }
    });
  });
}
