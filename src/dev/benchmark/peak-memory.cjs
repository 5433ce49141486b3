// Preloaded into a measured process: writes its peak memory in kilobytes to descriptor 3.
const fs = process.getBuiltinModule('node:fs');

if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  process.on('exit', () => fs.writeSync(3, String(process.resourceUsage().maxRSS)));
}
