import type { Socket } from "node:net";
import type { FastifyInstance } from "fastify";

/** Milliseconds for the requests in flight. Under the 10 s after which Docker kills. */
const DRAIN_TIME = 8000;
const SWEEP_INTERVAL = 25;

/** Returns a function that stops accepting, answers the requests in flight, and then resolves. */
export function drainer(app: FastifyInstance): () => Promise<void> {
  const { server } = app;
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.once("close", () => sockets.delete(socket));
  });

  return async () => {
    // Keep-alive connections turn idle one by one, and browsers open some that they never use.
    const sweep = setInterval(() => {
      server.closeIdleConnections();
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    }, SWEEP_INTERVAL);
    const limit = setTimeout(() => server.closeAllConnections(), DRAIN_TIME);
    await app.close().finally(() => {
      clearInterval(sweep);
      clearTimeout(limit);
    });
  };
}
