const waiting: (() => void)[] = [];
const channel = new MessageChannel();
channel.port1.onmessage = () => waiting.shift()?.();

/** Runs `callback` in a task of its own, so input and paint get a turn. Nested timeouts would each wait 4 ms. */
export function nextTask(callback: () => void): void {
  waiting.push(callback);
  channel.port2.postMessage(null);
}
