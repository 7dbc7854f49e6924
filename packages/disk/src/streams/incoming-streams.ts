import { ReadableStream } from "node:stream/web";
import { clearInterval, setInterval } from "node:timers";
import { onAbort, unlessAborted } from "@cache/core/abort";
import { closedError, ignore } from "@cache/core/errors";
import type { ByteSource } from "./byte-streams.ts";
import type { StreamDraft } from "./stream-draft.ts";

/** Milliseconds for which a source may give nothing, before `flush` and `close` stop waiting for it. */
const STALL = 2000;
/** Looks at a source in that time. */
const LOOKS = 8;

interface Incoming {
  key: string;
  draft: StreamDraft;
  controller: AbortController;
  /** Whether a change of the key that was called after this stream took effect. */
  isOvertaken: Promise<boolean>;
  ended: Promise<unknown>;
}

/** Makes a filled draft the key's entry, or removes the key if it did not fit. */
export type Commit = (fits: boolean, isOvertaken: Promise<boolean>) => Promise<boolean>;

/**
 * The streams that are being written. One takes its place in its key's order only when its source
 * has ended, so a slow source holds up no other call. The outcome is still that of the calls' order:
 * a stream that a later change has overtaken is dropped.
 */
export class IncomingStreams {
  /** Oldest first. */
  readonly #streams = new Set<Incoming>();

  /** Fills a draft from its source and commits it. Whatever happens, no temporary file stays. */
  write(
    key: string,
    draft: StreamDraft,
    source: ByteSource,
    signal: AbortSignal | undefined,
    commit: Commit,
  ): Promise<boolean> {
    const controller = new AbortController();
    const isOvertaken = Promise.resolve(false);
    const stream: Incoming = { key, draft, controller, isOvertaken, ended: isOvertaken };
    const stopListening = signal && onAbort(signal, () => controller.abort(signal.reason));
    this.#streams.add(stream);
    const run = async (): Promise<boolean> => {
      try {
        const fits = await unlessAborted(draft.fill(source), controller.signal, () =>
          abandon(source),
        );
        const result = commit(fits, stream.isOvertaken);
        return await this.overtake((other) => other === key, result, stream);
      } finally {
        stopListening?.();
        await draft.discard();
        this.#streams.delete(stream);
      }
    };
    const result = run();
    stream.ended = result.catch(ignore);
    return result;
  }

  /**
   * Notes a change that has taken its place in the keys' order, and returns it. If it succeeds, it
   * overtakes the streams under way whose keys match: all of them, or those that came `before` one.
   */
  overtake<T>(
    matches: (key: string) => boolean,
    change: Promise<T>,
    before?: Incoming,
  ): Promise<T> {
    for (const stream of this.#streams) {
      if (stream === before) break;
      if (!matches(stream.key)) continue;
      const earlier = stream.isOvertaken;
      stream.isOvertaken = change.then(
        () => true,
        () => earlier,
      );
    }
    return change;
  }

  /** Waits for the streams so far, but not for one whose source stalls. `isClosing` aborts that one. */
  async drain(isClosing: boolean): Promise<void> {
    await Promise.all(Array.from(this.#streams, (stream) => endOrStall(stream, isClosing)));
  }
}

/** Gives a web stream a `destroy`, because nothing can cancel one that a loop is waiting on. */
export function abandonable(source: ByteSource): ByteSource {
  if (!(source instanceof ReadableStream)) return source;
  const reader = source.getReader();
  const destroy = (): Promise<void> => reader.cancel().catch(ignore);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      void destroy();
    }
  }
  return Object.assign(chunks(), { destroy });
}

/** Frees a source that will not be read to its end, if it has a `destroy`. */
export function abandon(source: ByteSource): void {
  const stream = source as {
    on?(event: string, listener: () => void): unknown;
    destroy?(): unknown;
  };
  stream.on?.("error", ignore);
  stream.destroy?.();
}

function endOrStall({ draft, controller, ended }: Incoming, aborts: boolean): Promise<unknown> {
  let timer: NodeJS.Timeout;
  let { pulse } = draft;
  let quietLooks = 0;
  return new Promise((resolve) => {
    ended.then(resolve);
    timer = setInterval(() => {
      quietLooks = draft.pulse === pulse && pulse % 2 === 1 ? quietLooks + 1 : 0;
      const hasStalled = quietLooks >= LOOKS;
      pulse = draft.pulse;
      if (hasStalled && aborts) controller.abort(closedError());
      else if (hasStalled) resolve(undefined);
    }, STALL / LOOKS);
  }).finally(() => clearInterval(timer));
}
