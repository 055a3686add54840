/** One end of a two-way connection that keeps messages in order. */
export interface Port<Outgoing = unknown, Incoming = unknown> {
  /** Does nothing once the connection has closed. */
  send(message: Outgoing): void;
  /** Returns a function that stops listening. The connection stays open: it is its owner's. */
  listen(receiver: Receiver<Incoming>): () => void;
}

export interface Receiver<Incoming = unknown> {
  /** Nothing has checked that the message has this type. */
  message(message: Incoming): void;
  /** Older browsers do not tell when the other end of a `MessagePort` closes. */
  close(): void;
}

/** Two ports in one thread. They pass messages at once, and by reference. */
export function localPorts<Forth = unknown, Back = unknown>(): [
  Port<Forth, Back>,
  Port<Back, Forth>,
] {
  const first = new Set<Receiver<Back>>();
  const second = new Set<Receiver<Forth>>();
  return [localPort(first, second), localPort(second, first)];
}

function localPort<Outgoing, Incoming>(
  here: Set<Receiver<Incoming>>,
  there: Set<Receiver<Outgoing>>,
): Port<Outgoing, Incoming> {
  return {
    send: (message) => there.forEach((receiver) => receiver.message(message)),
    listen(receiver) {
      here.add(receiver);
      return () => void here.delete(receiver);
    },
  };
}
