import type { ReactElement } from 'react';
import { counted } from '../../core/lines/search-tally.ts';
import type { ProgressEvent } from '../../core/search/events.ts';
import type { Activity, SearchState } from '../search-model.ts';
import './status-line.css';

export function StatusLine({ state }: { state: SearchState }): ReactElement {
  const { activity, session, folder } = state;
  const tally = 'tally' in activity ? activity.tally : undefined;
  const isSearching = activity.type === 'searching';
  return (
    <footer className="status-line">
      {isSearching && <progress aria-label="Files searched" value={shareOf(tally?.progress)} />}
      {/* While it is busy, screen readers leave out the running counts. */}
      <span role="status" aria-busy={isSearching}>
        {describe(activity)}
      </span>
      {/* The end of a session has a banner of its own. */}
      {activity.type === 'stopped' && session.type === 'open' && (
        <span className="caution truncated">{activity.message}</span>
      )}
      {tally && tally.errors > 0 && (
        <span className="caution">{counted(tally.errors, 'path')} could not be read</span>
      )}
      <span className="folder truncated" title={folder}>
        {folder}
      </span>
    </footer>
  );
}

function describe(activity: Activity): string {
  if ('tally' in activity) return activity.tally.describe(activity.type);
  return activity.type === 'rejected' ? 'Not searched' : '';
}

/** Nothing until every file is listed, or the bar would run backwards. */
function shareOf(progress: ProgressEvent | undefined): number {
  return progress?.listed ? progress.filesSearched / Math.max(1, progress.filesFound) : 0;
}
