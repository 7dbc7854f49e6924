import { cacheLife, cacheTag } from "next/cache";

/** What the origin says now under a name. */
export async function ask(name, options) {
  return (await fetch(`${process.env.ORIGIN_URL}/${name}`, options)).text();
}

/** The same, until the name is revalidated as a tag. */
export async function cached(name) {
  "use cache";
  cacheLife("max");
  cacheTag(name);
  return ask(name);
}
