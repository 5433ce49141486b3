/**
 * For `NODE_OPTIONS=--require`: prints how each worker thread ends. A run's findings cannot tell, since the main thread
 * does the work of one that crashes.
 */
export const WORKER_PROBE = `process.on('worker', (worker) => {
  worker.ref();
  worker.on('exit', (code) => require('node:fs').writeSync(2, 'a worker ended with ' + code + '\\n'));
});`;

export const ONE_SOUND_WORKER = 'a worker ended with 0\n';
