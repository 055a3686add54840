import { CaseSensitive, Regex, Search, WholeWord } from 'lucide-react';
import { useId, type KeyboardEvent, type ReactElement, type Ref } from 'react';
import type { SearchForm } from '../search-form.ts';
import { Message } from './message.tsx';
import './query-field.css';

const TOGGLES = [
  {
    key: 'matchCase',
    Icon: CaseSensitive,
    label: 'Match case',
    hint: 'Match case. When off, case counts only if you type a capital.',
  },
  { key: 'wholeWord', Icon: WholeWord, label: 'Whole word', hint: 'Match whole words only' },
  { key: 'regex', Icon: Regex, label: 'Regular expression', hint: 'Use a regular expression' },
] as const;

interface QueryFieldProps {
  ref: Ref<HTMLInputElement>;
  form: SearchForm;
  error: string | undefined;
  onSearch: (change: Partial<SearchForm>) => void;
  onLeaveDown: () => void;
}

export function QueryField({
  ref,
  form,
  error,
  onSearch,
  onLeaveDown,
}: QueryFieldProps): ReactElement {
  const errorId = useId();

  function handleKey(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter') onSearch({});
    if (event.key === 'ArrowDown') {
      event.preventDefault();
      onLeaveDown();
    }
  }

  return (
    <div className="query-field" role="search">
      <Search size={15} />
      <input
        ref={ref}
        type="search"
        aria-label="Search"
        aria-invalid={error !== undefined}
        aria-describedby={error && errorId}
        placeholder="Search"
        autoFocus
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        value={form.text}
        onChange={(event) => onSearch({ text: event.target.value })}
        onKeyDown={handleKey}
      />
      {TOGGLES.map(({ key, Icon, label, hint }) => (
        <button
          key={key}
          aria-label={label}
          aria-pressed={form[key]}
          title={hint}
          // A click leaves the focus in the field, so typing can go on.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onSearch({ [key]: !form[key] })}
        >
          <Icon size={16} />
        </button>
      ))}
      {error && (
        <div id={errorId} className="query-error" role="alert">
          <Message text={error} />
        </div>
      )}
    </div>
  );
}
