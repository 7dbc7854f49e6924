export async function getStaticProps() {
  return { props: { text: await (await fetch(`${process.env.ORIGIN_URL}/plain`)).text() } };
}

export default function Plain({ text }) {
  return <p>{text}</p>;
}
