import { type KeyboardEvent, type ReactElement, useState } from 'react';
import { t } from '../text/language';
import type { ControlProps } from './fields';

export interface Suggestion {
  id: string;
  label: string;
}

interface ComboboxProps {
  control: ControlProps;
  /** The label of what is chosen. */
  chosen: string;
  placeholder?: string;
  /** What is being typed; null while the list is closed. */
  search: string | null;
  onSearch: (search: string | null) => void;
  suggestions: Suggestion[] | undefined;
  /** Shown under the suggestions. */
  note?: string;
  /** With '' when the box is emptied. */
  onChoose: (id: string) => void;
}

/** Chooses one of too many for a select, by WAI-ARIA's combobox pattern. */
export function Combobox(props: ComboboxProps): ReactElement {
  const { control, chosen, placeholder, search, onSearch, suggestions = [], note, onChoose } = props;
  const [position, setPosition] = useState(0);
  const active = Math.min(position, suggestions.length - 1);
  const isListed = search !== null && suggestions.length > 0;
  const listId = `${control.id}list`;
  const choose = ({ id }: Suggestion): void => {
    onChoose(id);
    onSearch(null);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && isListed) setPosition((active + step + suggestions.length) % suggestions.length);
    else if (step) onSearch(search ?? '');
    else if (event.key === 'Escape' && search !== null) onSearch(null);
    else if (event.key === 'Enter' && search !== null) {
      if (isListed) choose(suggestions[active]);
    } else return;
    event.preventDefault();
  };
  return (
    <div className="combobox">
      <input
        {...control}
        role="combobox"
        autoComplete="off"
        aria-autocomplete="list"
        aria-expanded={isListed}
        aria-controls={isListed ? listId : undefined}
        aria-activedescendant={isListed ? listId + active : undefined}
        placeholder={(search !== null && chosen) || (placeholder ?? t('Buscar…', 'Search…'))}
        value={search ?? chosen}
        onChange={({ target }) => {
          setPosition(0);
          onSearch(target.value);
          if (target.value === '') onChoose('');
        }}
        onFocus={({ target }) => target.select()}
        onClick={() => onSearch(search ?? '')}
        onBlur={() => onSearch(null)}
        onKeyDown={onKeyDown}
      />
      {chosen && search === null && (
        <button type="button" className="clear" aria-label={t('Quitar', 'Clear')} onClick={() => onChoose('')}>
          ×
        </button>
      )}
      {search !== null && (
        <div className="popup" onMouseDown={(event) => event.preventDefault()}>
          {isListed && (
            <ul id={listId} role="listbox" aria-label={t('Coincidencias', 'Matches')}>
              {suggestions.map((suggestion, index) => (
                <li
                  key={suggestion.id}
                  id={listId + index}
                  role="option"
                  aria-selected={index === active}
                  onClick={() => choose(suggestion)}
                >
                  {suggestion.label}
                </li>
              ))}
            </ul>
          )}
          <p role="status">{note}</p>
        </div>
      )}
    </div>
  );
}
