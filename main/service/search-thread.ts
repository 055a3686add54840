// The entry of each thread in a pool.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { toPort } from '../../core/events/endpoint.ts';
import { SendWindow } from '../../core/events/send-window.ts';
import type { Awaitable } from '../../core/search/file-system.ts';
import { indexTasks } from '../../core/search/index/tasks.ts';
import { Lane, type LaneSetup } from '../../core/search/run/lane.ts';
import { TimeSlice } from '../../core/search/run/time-slice.ts';
import { Disk, type DiskOptions } from './disk.ts';
import type { ThreadReply, ThreadRequest } from './thread-messages.ts';

const disk = new Disk(workerData as DiskOptions);
const slice = new TimeSlice();
/** Has room only while no search runs. */
const idle = new SendWindow(1);

const tasks = indexTasks(disk, function giveWayToSearches(): Awaitable<void> {
  return slice.isOver ? slice.giveWay().then(() => idle.ready()) : undefined;
});

async function serveLane(setup: LaneSetup, port: MessagePort): Promise<void> {
  idle.sent(1);
  try {
    await new Lane(disk, setup).serve(toPort(port));
  } catch {
    // The search has heard of it through the port, or is gone. The thread serves others too.
  } finally {
    port.close();
    idle.acknowledged(1);
  }
}

async function serve(request: ThreadRequest): Promise<void> {
  if (request.type === 'lane') return serveLane(request.setup, request.port);
  const result =
    request.type === 'stamp'
      ? await tasks.stamp(request.paths)
      : await tasks.digest(request.paths, request.room);
  parentPort!.postMessage({ id: request.id, result } satisfies ThreadReply);
}

parentPort!.on('message', (request: ThreadRequest) => void serve(request));
