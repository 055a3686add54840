/** What Electron's preload gives the page, as `window.termlens`. The page never names a path. */
export interface DesktopBridge {
  hasFolder(): Promise<boolean>;
  /** Shows the native dialog. Resolves to whether the window has a new folder. */
  chooseFolder(): Promise<boolean>;
}

/**
 * A port cannot cross the context bridge. The page posts this to its own window with one, and
 * the port ends up in the service, in a session on the window's folder.
 */
export const CONNECT_MESSAGE = 'termlens:connect';
