/**
 * The viewer: a window onto any number of terminal-style lines. xterm.js paints the rows on screen
 * and holds no history. Scrolling and selection are ours, and work on the line source.
 *
 * ```ts
 * const viewer = new Viewer(container, { label: 'Build log' });
 * viewer.show(source);
 * viewer.dispose();
 * ```
 *
 * `react.tsx` has the same as a component.
 */
export type { LineSource } from '../core/lines/line-source.ts';
export { Viewer, type ViewerOptions } from './viewer.ts';
