import { createContext, useContext, useMemo, useSyncExternalStore } from 'react';
import { resolveGrepColors, type GrepColors } from '../../core/color/grep-colors.ts';
import type { Store } from '../model/store.ts';
import type { Workbench } from '../model/workbench.ts';

export const WorkbenchContext = createContext<Workbench | undefined>(undefined);

export function useWorkbench(): Workbench {
  return useContext(WorkbenchContext)!;
}

export function useStore<State>(store: Pick<Store<State>, 'getState' | 'subscribe'>): State {
  return useSyncExternalStore(store.subscribe, store.getState);
}

/** The theme for a viewer. */
export function useViewerTheme(): 'auto' | 'light' | 'dark' {
  const { theme } = useStore(useWorkbench().host).settings;
  return theme === 'system' ? 'auto' : theme;
}

/** The same object for as long as the setting is the same. */
export function useGrepColors(): GrepColors {
  const { colors } = useStore(useWorkbench().host).settings;
  return useMemo(() => resolveGrepColors(colors), [colors]);
}
