export default async function refresh(_, response) {
  await response.revalidate("/plain");
  response.end("done");
}
