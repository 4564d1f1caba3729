// The static site's engine, in a worker so that typing never waits for it. `engine.js` talks to this.

/** @type {Promise<(route: string, body: string) => string[]>} */
const loading = import(new URL('wasm/engine.js', import.meta.url).href).then(async (engine) => {
  await engine.default();
  return engine.respond;
});

self.addEventListener('message', async ({ data: [route, request] }) => {
  const respond = await loading.catch(() => null);
  if (!respond) return self.postMessage('missing');
  self.postMessage('started');
  try {
    const [status, , body] = respond(route, request);
    self.postMessage({ status: Number(status), body });
  } catch {
    // The stack or the memory ran out, and the engine cannot be trusted again.
    self.postMessage('crashed');
  }
});
