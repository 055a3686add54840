/** All that a page can ask of the main process. */
export const IPC = {
  hasFolder: 'has-folder',
  chooseFolder: 'choose-folder',
  connect: 'connect',
} as const;

/** From the main process to the service, with the page's port. */
export interface SessionRequest {
  folder: string;
}

/** An argument that `termlens` passes to Electron, and Electron to the service. */
export const NO_INDEX = '--no-index';

/** On standard output, this tells `termlens` that Electron got as far as a window. */
export const STARTED = 'termlens has opened its window.';
