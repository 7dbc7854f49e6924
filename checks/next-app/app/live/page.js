import { connection } from "next/server";
import { Suspense } from "react";
import { ask, cached } from "../../origin.js";

/** Rendered for each request, from a cached function and a cached fetch. */
async function Parts() {
  await connection();
  const fetched = await ask("fetched", { cache: "force-cache", next: { tags: ["fetched"] } });
  return <p>{`${await cached("live")} ${fetched}`}</p>;
}

export default function Live() {
  return (
    <Suspense>
      <Parts />
    </Suspense>
  );
}
