import { encodeUtf8 } from './utf8.ts';

/** Takes the next piece of a stream, and gives what it turns into. */
export type Convert = (piece: Uint8Array, isLast: boolean) => Uint8Array;

/** To UTF-8. */
export function transcode(encoding: string): Convert {
  const decoder = new TextDecoder(encoding);
  return (piece, isLast) => encodeUtf8(decoder.decode(piece, { stream: !isLast }));
}

export async function gunzip(): Promise<Convert> {
  const unpacker = new (await import('./gunzip.ts')).Gunzip();
  return (piece, isLast) => unpacker.convert(piece, isLast);
}

/** As a stream, to avoid a shortcut in Node 20 that reads Windows-1252 as Latin-1. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
