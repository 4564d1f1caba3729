// The static site's engine, in a worker so that typing never waits for it. `engine.js` talks to this.

/** WebAssembly never gives memory back, so a worker that has taken this much is replaced. */
const MOST_BYTES = 128 << 20;

/** @type {Promise<{respond: (route: string, body: string) => string[], memory: WebAssembly.Memory}>} */
const loading = import(new URL('wasm/engine.js', import.meta.url).href).then(async (engine) => {
  const { memory } = await engine.default();
  return { respond: engine.respond, memory };
});

self.addEventListener('message', async ({ data: [route, request] }) => {
  const engine = await loading.catch(() => null);
  if (!engine) return self.postMessage('missing');
  self.postMessage('started');
  try {
    const [status, , body] = engine.respond(route, request);
    self.postMessage({ status: Number(status), body, isSpent: engine.memory.buffer.byteLength > MOST_BYTES });
  } catch (thrown) {
    // Anything but a panic means that the stack or the memory ran out. Either way, the engine cannot be trusted again.
    if (!(thrown instanceof Error && thrown.message.startsWith('panicked'))) return self.postMessage('crashed');
    const error = `hm has ${thrown.message}. That is a fault in hm, and not in the text.`;
    self.postMessage({ status: 500, body: JSON.stringify({ error }), isSpent: true });
  }
});
