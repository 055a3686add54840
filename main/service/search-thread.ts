// The entry of each thread in a pool.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { toPort } from '../../core/events/endpoint.ts';
import { SendWindow } from '../../core/events/send-window.ts';
import type { Awaitable } from '../../core/search/file-system.ts';
import { digestFiles } from '../../core/search/index/digester.ts';
import { stampAll } from '../../core/search/index/stamp.ts';
import { Lane, type LaneSetup } from '../../core/search/run/lane.ts';
import { TimeSlice } from '../../core/search/run/time-slice.ts';
import { Disk, type DiskOptions } from './disk.ts';
import type { ThreadReply, ThreadRequest } from './thread-messages.ts';

const disk = new Disk(workerData as DiskOptions);
const slice = new TimeSlice();
/** Has room only while no search runs. */
const idle = new SendWindow(1);

function giveWayToSearches(): Awaitable<void> {
  return slice.isOver ? slice.giveWay().then(() => idle.ready()) : undefined;
}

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
      ? stampAll(disk, request.paths)
      : await digestFiles(disk, request.paths, request.room, giveWayToSearches);
  parentPort!.postMessage({ id: request.id, result } satisfies ThreadReply);
}

parentPort!.on('message', (request: ThreadRequest) => void serve(request));
