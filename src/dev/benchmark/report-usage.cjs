// Loaded before the language server. It answers the editor benchmark's questions about processor time and memory.
process.on('message', (wantsMemory) => {
  const { user, system } = process.cpuUsage();
  if (wantsMemory) globalThis.gc();
  const { heapUsed, arrayBuffers, rss } = wantsMemory ? process.memoryUsage() : {};
  process.send({ cpuMs: (user + system) / 1000, heap: heapUsed + arrayBuffers, rss });
});
