/** A row of the table, from the operations per second of each round. Noise only ever slows a round, so the best counts. */
export function rateRow(task, ours, peerName, theirs) {
  const [a, b] = [Math.max(...ours), Math.max(...theirs)];
  return [task, perSecond(a), `${peerName}: ${perSecond(b)}`, `${(a / b).toFixed(2)}× as fast`];
}

function perSecond(rate) {
  return `${(rate / 1e6).toPrecision(3)} M/s`;
}
