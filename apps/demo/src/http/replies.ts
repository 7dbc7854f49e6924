import type { FastifyReply, FastifyRequest } from "fastify";
import type { Parameters } from "../search/query.ts";

export const JSON_TYPE = "application/json; charset=utf-8";

/** A second line of defence behind escaping: no inline script runs, and nothing loads from elsewhere. */
const PAGE_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "content-security-policy":
    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  // A result's site is not told what was searched for.
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-cache",
};

/** Sends HTML with the headers that every page has. */
export function sendPage(reply: FastifyReply, page: string): FastifyReply {
  return reply.headers(PAGE_HEADERS).send(page);
}

/** The query string, and over it the body of a POST. */
export function parametersIn({ query, body }: FastifyRequest): Parameters {
  return typeof body === "object" ? { ...(query as Parameters), ...body } : (query as Parameters);
}
