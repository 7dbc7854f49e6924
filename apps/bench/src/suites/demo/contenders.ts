import { connect } from "node:net";
import type { Contender, Contenders } from "../../harness/contender.ts";

export interface LoadParams {
  /** The URL to ask, by contender. */
  urls: Record<"demo" | "bare Fastify", string>;
  /** What every reply must be. */
  body: Uint8Array;
  milliseconds: number;
}

const CONNECTIONS = 16;

/** Milliseconds of silence after which a connection fails its round. */
const IDLE_TIMEOUT = 30_000;

/**
 * Asks over one connection, a request at a time, until `deadline`, and returns the number of
 * replies. It parses no HTTP, so that the server is the limit: a reply ends with the known body.
 */
function askUntil(url: URL, body: Uint8Array, deadline: number): Promise<number> {
  const request = Buffer.from(
    `GET ${url.pathname}${url.search} HTTP/1.1\r\nHost: ${url.host}\r\n\r\n`,
  );
  const received = Buffer.alloc(2 * body.length + 4096);
  let length = 0;
  let replies = 0;
  return new Promise((resolve, reject) => {
    const onBytes = (count: number): boolean => {
      length += count;
      const bodyStart = received.indexOf("\r\n\r\n") + 4;
      const isOk = received.toString("latin1", 9, 12) === "200";
      if (isOk && length < bodyStart + body.length) return true;
      if (!isOk || received.compare(body, 0, body.length, bodyStart, length) !== 0) {
        socket.destroy(new Error(`unexpected reply: ${received.toString("utf8", 0, 300)}`));
        return false;
      }
      length = 0;
      replies++;
      if (performance.now() < deadline) socket.write(request);
      else socket.end();
      return true;
    };
    const socket = connect({
      host: url.hostname,
      port: Number(url.port),
      noDelay: true,
      onread: { buffer: () => received.subarray(length), callback: onBytes },
    });
    socket.setTimeout(IDLE_TIMEOUT, () => socket.destroy(new Error(`no reply from ${url.host}`)));
    socket.on("error", reject).on("close", () => resolve(replies));
    socket.write(request);
  });
}

function load(url: string, { body, milliseconds }: LoadParams): Contender {
  return {
    async round() {
      const start = performance.now();
      const before = performance.eventLoopUtilization();
      const counts = await Promise.all(
        Array.from({ length: CONNECTIONS }, () =>
          askUntil(new URL(url), body, start + milliseconds),
        ),
      );
      return {
        rate: (1000 * counts.reduce((a, b) => a + b)) / (performance.now() - start),
        clientBusy: 100 * performance.eventLoopUtilization(before).utilization,
      };
    },
  };
}

export default {
  demo: (params) => load(params.urls.demo, params),
  "bare Fastify": (params) => load(params.urls["bare Fastify"], params),
} satisfies Contenders<LoadParams>;
