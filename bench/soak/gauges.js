import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, table } from '../table.js';

const SAMPLE_MILLISECONDS = 1000;
/** Each thread of the server has answered by then. */
const WEIGHING_MILLISECONDS = 3000;
/** Resident memory holds garbage, and moves with the collector. */
const SAMPLED_TOLERANCE = 1.15;
/** Room for code that V8 goes on compiling, and for a spare buffer or two on each thread. */
const mostKept = (megabytes) => Math.max(megabytes + 2, megabytes * 1.05);

/**
 * Watches the server and the page from now on, which should be once they have filled up. The
 * function that it gives prints how they fared, and fails the run on growth.
 */
export async function watch(opened) {
  const pids = Object.entries({ Server: opened.server.pid, Page: opened.pagePid });
  const keptAtFirst = await keptBy(opened);
  const samples = [];
  const timer = setInterval(() => samples.push(pids.flatMap(gaugesOf)), SAMPLE_MILLISECONDS);

  return async (title) => {
    clearInterval(timer);
    const keptAtLast = await keptBy(opened);
    console.log();
    const row = table(title, 'Early', 'Middle', 'Late', 'Flat');
    const judge = (name, values, most) => {
      const isFlat = values[2] <= most;
      if (!isFlat) process.exitCode = 1;
      row(name, ...values, isFlat ? 'yes' : 'NO');
    };
    pids.forEach(([name], i) =>
      judge(`${name}, MB kept`, [keptAtFirst[i], '', keptAtLast[i]], mostKept(keptAtFirst[i])),
    );
    samples[0].forEach(([name], gauge) => {
      // In the first quarter, garbage is still building up again after the weighing.
      const quarters = [1, 2, 3].map((quarter) =>
        samples.slice((quarter * samples.length) / 4, ((quarter + 1) * samples.length) / 4),
      );
      const medians = quarters.map((part) => median(part.map((sample) => sample[gauge][1])));
      judge(name, medians, medians[0] * SAMPLED_TOLERANCE);
    });
  };
}

/** The megabytes of objects and buffers that the server and the page keep after a collection. */
async function keptBy({ server, page }) {
  let answers = '';
  const hear = (chunk) => (answers += chunk);
  server.stdio[3].on('data', hear);
  server.kill('SIGUSR2');
  await sleep(WEIGHING_MILLISECONDS);
  server.stdio[3].off('data', hear);
  const byServer = answers.split('\n').reduce((sum, bytes) => sum + Number(bytes), 0);

  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize, backingStorageSize } =
    await session.send('Runtime.getHeapUsage');
  const byPage = usedSize + embedderHeapUsedSize + backingStorageSize;
  return [byServer, byPage].map((bytes) => Math.round(bytes / 1e5) / 10);
}

function gaugesOf([name, pid]) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const field = (key) => Number(new RegExp(`${key}:\\s+(\\d+)`).exec(status)[1]);
  return [
    [`${name}, MB resident`, Math.round((field('VmRSS') * 1024) / 1e6)],
    [`${name}, threads`, field('Threads')],
    [`${name}, descriptors`, readdirSync(`/proc/${pid}/fd`).length],
  ];
}
