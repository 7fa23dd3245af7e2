// What `make room` tells the teacher.

const isLoopback = (address) => address.startsWith("127.") || address === "::1";

/** `bound` is as from `server.address()`, and `interfaces` as from `os.networkInterfaces()`. */
export function announcement(bound, interfaces) {
  const url = (address) => `http://${address.includes(":") ? `[${address}]` : address}:${bound.port}/`;
  if (isLoopback(bound.address)) {
    return `Bigstep is at ${url(bound.address)} for this machine only. Ctrl-C stops it.`;
  }
  const isEverywhere = ["0.0.0.0", "::"].includes(bound.address);
  const isServed = ({ address, family, internal }) =>
    isEverywhere ? family === "IPv4" && !internal : address === bound.address;
  const choices = Object.entries(interfaces).flatMap(([name, addresses]) =>
    addresses.filter(isServed).map(({ address }) => `  ${url(address)}   (${name})`),
  );
  const warning = "Bigstep is listening on the network: anyone who reaches this machine can open it. Ctrl-C stops it.";
  if (choices.length === 0) return `${warning}\nThis machine has no network address yet. Connect it, and start again.`;
  const advice = "Open the address on the room's network yourself too, so that your links and QR codes hold it:";
  return [warning, advice, ...choices].join("\n");
}
