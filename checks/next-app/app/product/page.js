import { cached } from "../../origin.js";

export default async function Product() {
  return <p>{await cached("product")}</p>;
}
