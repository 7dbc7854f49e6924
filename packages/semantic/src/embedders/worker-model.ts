import { type TransferListItem, Worker } from "node:worker_threads";
import { ignore } from "@cache/core/errors";
import { embedderError, reasonOf } from "./embedder.ts";
import { type LocalModel, loadModel } from "./local-model.ts";
import { type FromWorker, serveModel, type ToWorker, type WorkerSetup } from "./model-worker.ts";

/** What the main thread does for the worker. */
export interface WorkerHost {
  fetch(url: string, init: RequestInit): Promise<Response>;
  onProgress(progress: { loaded: number; total: number }): void;
  /** Called when the worker ends without being told to. */
  onCrash(): void;
}

interface Call {
  resolve(vector: Float32Array | undefined): void;
  reject(error: Error): void;
}

/** Milliseconds for which an exit waits for a worker to finish a text, or to build its model. */
const PARK_TIMEOUT = 10_000;

const busy = new Set<Worker>();

/**
 * Holds each busy worker between two steps. `process.exit()` stops workers wherever they are, and
 * ONNX Runtime aborts the whole process if that is inside one of its calls.
 */
function parkWorkers(): void {
  for (const worker of busy) {
    const parked = new Int32Array(new SharedArrayBuffer(4));
    worker.postMessage({ type: "park", parked } satisfies ToWorker);
    Atomics.wait(parked, 0, 0, PARK_TIMEOUT);
  }
}

function markBusy(worker: Worker, isBusy: boolean): void {
  if (isBusy) {
    worker.ref();
    busy.add(worker);
  } else {
    worker.unref();
    busy.delete(worker);
  }
  process.off("exit", parkWorkers);
  if (busy.size > 0) process.on("exit", parkWorkers);
}

/** A model in a worker thread, which keeps the process alive only while a call waits for it. */
export class WorkerModel implements LocalModel {
  readonly #worker: Worker;
  readonly #host: WorkerHost;
  readonly #calls = new Map<number, Call>();
  #lastId = 0;
  /** Why the worker takes no more calls. */
  #end: Error | undefined;

  /** Starts a worker, and waits for its model. */
  static async start(setup: WorkerSetup, host: WorkerHost): Promise<WorkerModel> {
    const model = new WorkerModel(setup, host);
    try {
      await model.#call({ id: ++model.#lastId, type: "load" });
      return model;
    } catch (error) {
      await model.#terminate();
      throw error;
    }
  }

  private constructor(setup: WorkerSetup, host: WorkerHost) {
    this.#host = host;
    // The program's own flags and preloads are not for this thread.
    const options = { eval: true, workerData: setup, execArgv: [] };
    this.#worker = new Worker(`(${serveModel})(${loadModel})`, options)
      .on("message", (message: FromWorker) => this.#receive(message))
      .on("error", (error) => this.#crash(error))
      .on("exit", (code) => this.#crash(new Error(`exit code ${code}`)));
  }

  async embed(text: string): Promise<Float32Array> {
    return (await this.#call({ id: ++this.#lastId, type: "embed", text }))!;
  }

  async dispose(): Promise<void> {
    await this.#call({ id: ++this.#lastId, type: "dispose" }).catch(ignore);
    await this.#terminate();
  }

  #call(request: ToWorker & { id: number }): Promise<Float32Array | undefined> {
    return new Promise((resolve, reject) => {
      if (this.#end) throw this.#end;
      this.#calls.set(request.id, { resolve, reject });
      markBusy(this.#worker, true);
      this.#worker.postMessage(request);
    });
  }

  #receive(message: FromWorker): void {
    if (message.type === "progress") {
      this.#host.onProgress({ loaded: message.loaded, total: message.total });
    } else if (message.type === "fetch") {
      void this.#download(message.id, message.url, message.init);
    } else {
      const { id, vector, failure } = message;
      const call = this.#calls.get(id);
      this.#calls.delete(id);
      if (this.#calls.size === 0) markBusy(this.#worker, false);
      if (failure) call?.reject(Object.assign(new Error(failure.message), failure));
      else call?.resolve(vector);
    }
  }

  async #download(id: number, url: string, init: RequestInit): Promise<void> {
    try {
      const { status, statusText, headers, body } = await this.#host.fetch(url, init);
      const download = { status, statusText, headers: [...headers], body };
      const transfer = (body ? [body] : []) as unknown as TransferListItem[];
      this.#worker.postMessage({ id, type: "fetched", download } satisfies ToWorker, transfer);
    } catch (error) {
      const failure = { message: reasonOf(error) };
      this.#worker.postMessage({ id, type: "fetched", failure } satisfies ToWorker);
    }
  }

  #crash(cause: unknown): void {
    if (this.#end) return;
    const message = `the model's worker ended: ${reasonOf(cause)}`;
    this.#end = embedderError("EMBEDDER_UNAVAILABLE", message, cause);
    for (const call of this.#calls.values()) call.reject(this.#end);
    this.#calls.clear();
    markBusy(this.#worker, false);
    this.#host.onCrash();
  }

  #terminate(): Promise<unknown> {
    this.#end ??= embedderError("EMBEDDER_UNAVAILABLE", "the embedder is closed");
    this.#worker.ref();
    return this.#worker.terminate();
  }
}
