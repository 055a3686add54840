// Loaded first into each thread of the server. At a signal, each collects its garbage and writes
// how many bytes it keeps to descriptor 3.
import { writeSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

function weigh() {
  collect();
  collect(); // The first only queues the freeing of buffers.
  const { heapUsed, external } = process.memoryUsage();
  writeSync(3, `${heapUsed + external}\n`);
}

const threads = new BroadcastChannel('weigh');
threads.onmessage = weigh;
threads.unref();
if (isMainThread) process.on('SIGUSR2', () => (threads.postMessage(null), weigh()));
