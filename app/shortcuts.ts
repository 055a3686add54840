import { COMMANDS, keyOf, type Command, type CommandName } from '../core/protocol/desk/commands.ts';

type Keys = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const MAC_SIGNS: Record<string, string> = { Mod: '⌘', Alt: '⌥', Shift: '⇧', Enter: '↩' };

export function commandFor(event: Keys, platform: string): CommandName | undefined {
  const [mod, other] =
    platform === 'mac' ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  // With Option, or in another alphabet, a letter's key gives some other character.
  const letter = /^[ -~]$/.test(event.key) ? undefined : /^Key(.)$/.exec(event.code)?.[1];
  const key = (letter ?? event.key).toUpperCase();
  const isSymbol = /^[^A-Z]$/.test(key); // Some layouts need Shift for these.
  const chord = [
    mod && 'Mod',
    event.shiftKey && !isSymbol && 'Shift',
    event.altKey && 'Alt',
    key === '+' ? '=' : key,
  ];
  const pressed = other ? '' : chord.filter(Boolean).join('+').toUpperCase();
  // The viewer takes this one first, where it has the focus.
  if (pressed === 'MOD+F') return 'search';
  const entries = Object.entries(COMMANDS) as [CommandName, Command][];
  return entries.find(
    ([, command]) => keyOf(command, platform === 'mac')?.toUpperCase() === pressed,
  )?.[0];
}

/** The keys of a chord, as the platform prints them. */
export function keysOf(chord: string, platform: string): string[] {
  return chord
    .split('+')
    .map((key) => (platform === 'mac' ? (MAC_SIGNS[key] ?? key) : key === 'Mod' ? 'Ctrl' : key));
}
