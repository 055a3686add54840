import { useEffect, useImperativeHandle, useRef, type ReactElement, type Ref } from 'react';
import { Viewer as PlainViewer, type LineSource, type ViewerOptions } from './index.ts';

export type ViewerHandle = Pick<PlainViewer, 'focus'>;

export interface ViewerProps extends ViewerOptions {
  source: LineSource;
  className?: string;
  ref?: Ref<ViewerHandle>;
}

/** The viewer as a component. Give it a height through `className`. */
export function Viewer({ source, label, className, ref }: ViewerProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const viewer = useRef<PlainViewer>(null);

  useEffect(() => {
    const created = new PlainViewer(container.current!, { label });
    viewer.current = created;
    return () => created.dispose();
  }, [label]);
  // A new label makes a new viewer, which needs the source too.
  useEffect(() => viewer.current?.show(source), [source, label]);
  useImperativeHandle(ref, () => ({ focus: () => viewer.current?.focus() }), []);

  return <div ref={container} className={className} />;
}
