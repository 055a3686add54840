import { useState } from 'react';

/**
 * What the field of a setting holds, which may be faulty for a while. A draft lasts while `saved`
 * is what it was typed over, or what it `saves`. So a change from elsewhere takes its place.
 */
export function useDraft<Draft>(
  saved: string,
  fresh: Draft,
): [Draft, (draft: Draft, saves?: string) => void] {
  const [typed, setTyped] = useState<{ draft: Draft; saves: string }>();
  const draft = typed?.saves === saved ? typed.draft : fresh;
  return [draft, (next, saves = saved) => setTyped({ draft: next, saves })];
}
