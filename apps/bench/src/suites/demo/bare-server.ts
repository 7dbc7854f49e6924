// Usage: node bare-server.js FILE. The least that Fastify can do to answer a search with its bytes.
import { readFileSync } from "node:fs";
import Fastify from "fastify";

const body = readFileSync(process.argv[2] as string);
const app = Fastify();
app.get("/healthz", () => "OK");
app.get("/search", (_request, reply) => {
  reply.header("content-type", "application/json; charset=utf-8").send(body);
});
console.log(`Ready at ${await app.listen({ host: "127.0.0.1", port: 0 })}`);
