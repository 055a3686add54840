// The entry of each thread in a pool.
import { parentPort } from 'node:worker_threads';
import { toPort } from '../../core/events/endpoint.ts';
import { Lane } from '../../core/search/run/lane.ts';
import { Disk } from './disk.ts';
import type { LaneRequest } from './thread-pool.ts';

async function serve({ setup, disk, port }: LaneRequest): Promise<void> {
  try {
    await new Lane(new Disk(disk), setup).serve(toPort(port));
  } catch {
    // The search has heard of it through the port, or is gone. The thread serves others too.
  } finally {
    port.close();
  }
}

parentPort!.on('message', (request: LaneRequest) => void serve(request));
