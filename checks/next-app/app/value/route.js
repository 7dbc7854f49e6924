import { cached } from "../../origin.js";

export async function GET() {
  return new Response(await cached("value"));
}
