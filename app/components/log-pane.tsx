import { useEffect, useRef, useState, type ReactElement } from 'react';
import { RemoteLines } from '../../core/protocol/lines/remote-lines.ts';
import { Viewer, type ViewerHandle } from '../../renderer/react.tsx';
import type { HostState } from '../hosts/host.ts';
import { followLog } from '../model/follow-log.ts';
import { splitPath } from '../model/paths.ts';
import { useViewerTheme, useWorkbench } from './use-store.ts';

/** Make a new one for each place. */
export function LogPane({ place }: { place: NonNullable<HostState['place']> }): ReactElement {
  const { host } = useWorkbench();
  const [lines] = useState(() => new RemoteLines());
  const viewer = useRef<ViewerHandle>(null);

  useEffect(() => {
    const timer = setTimeout(() => viewer.current?.focus());
    const stop = place.file
      ? undefined
      : followLog(lines, () => host.connect(), 'The log service has stopped.');
    return () => (clearTimeout(timer), stop?.());
  }, [host, lines, place]);

  return (
    <Viewer
      ref={viewer}
      className="panes"
      label={splitPath(place.path).name}
      source={place.file ?? lines}
      theme={useViewerTheme()}
      follow={place.follow}
      lineNumbers
      pinHeadings
    />
  );
}
