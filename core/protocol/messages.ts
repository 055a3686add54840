import type { IndexProgress } from '../search/index/folder-index.ts';
import type { Query } from '../search/query.ts';

/** A query without the fields that could lead outside the folder. */
export type PageQuery = Omit<Query, 'paths' | 'ignoreFiles' | 'followLinks'>;

export type Message = PageMessage | ServiceMessage;

export type PageMessage =
  /** Starts a search and cancels the one before it. The page chooses `id`. */
  | { type: 'search'; id: number; query: PageQuery }
  | { type: 'cancel'; id: number }
  /** The page has dealt with this many more bytes of batches, of whichever search. */
  | { type: 'received'; bytes: number };

export type ServiceMessage =
  | { type: 'opened'; path: string }
  /** How far the folder's index is. None comes if it has no index. */
  | ({ type: 'index' } & IndexProgress)
  /** The batches from here on belong to this search. */
  | { type: 'started'; id: number }
  /** A batch of search events. It travels bare, so that a socket can send it as a binary frame. */
  | Uint8Array
  | { type: 'finished'; id: number }
  /** The query cannot run. The message is for the person who typed it. */
  | { type: 'rejected'; id: number; message: string }
  /** The search broke off, so its batches are not the whole result. */
  | { type: 'failed'; id: number; message: string }
  /** The session is over: the folder cannot be opened, or the page broke the protocol. */
  | { type: 'closed'; message: string };
