import { group } from 'd3';
import { Popover } from 'radix-ui';
import { useId, useState, type KeyboardEvent, type ReactElement } from 'react';
import { findMethod, type LabMethod, type MethodKind } from '../../lab/catalogue.ts';
import { methodRun, type MethodRun } from '../../lab/experiment.ts';
import { Menu, MenuItem } from './Menu.tsx';

interface Props {
  readonly title: string;
  readonly methods: readonly LabMethod[];
  readonly chosen: string | undefined;
  readonly onChange: (run: MethodRun) => void;
}

/** A plain menu for a few methods. Where they come in families, a grouped list that can be searched. */
export function MethodPicker({ title, methods, chosen, onChange }: Props): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const label = chosen ? findMethod(chosen).title : 'Choose a method';
  const choose = (id: string): void => {
    setOpen(false);
    if (id !== chosen) onChange(methodRun(id));
  };
  if (new Set(methods.map(headingOf)).size === 1) {
    return (
      <Menu name={title} className="button wide" button={label}>
        {methods.map(({ id, title: name, summary }) => (
          <MenuItem
            key={id}
            title={name}
            detail={summary}
            checked={id === chosen}
            onSelect={() => choose(id)}
          />
        ))}
      </Menu>
    );
  }
  return (
    <Popover.Root open={isOpen} onOpenChange={setOpen}>
      <Popover.Trigger className="button wide opens">
        <span className="unseen">{title}: </span>
        <span className="clipped">{label}</span>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="menu method-picker"
          aria-label={title}
          align="start"
          sideOffset={4}
          collisionPadding={8}
        >
          <MethodList methods={methods} chosen={chosen} onChoose={choose} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

const KIND_HEADINGS: Readonly<Partial<Record<MethodKind, string>>> = {
  codec: 'Codecs',
  shape: 'Shape coders',
  study: 'Studies',
};

function headingOf({ family, kind }: LabMethod): string {
  return family ?? KIND_HEADINGS[kind] ?? 'Others';
}

function mentions(method: LabMethod, query: string): boolean {
  const text = [method.id, method.title, method.summary, method.citation, headingOf(method)]
    .join(' ')
    .toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

const KEY_MOVES: Readonly<Record<string, number | undefined>> = { ArrowDown: 1, ArrowUp: -1 };

interface ListProps extends Pick<Props, 'methods' | 'chosen'> {
  readonly onChoose: (id: string) => void;
}

function MethodList({ methods, chosen, onChoose }: ListProps): ReactElement {
  const listId = useId();
  const [query, setQuery] = useState('');
  const [pointedId, setPointedId] = useState(chosen);
  const families = [
    ...group(
      methods.filter((method) => mentions(method, query)),
      headingOf,
    ),
  ];
  const shown = families.flatMap(([, members]) => members);
  const isNamed = ({ title }: LabMethod): boolean => title.toLowerCase().includes(query.trim().toLowerCase());
  const pointed = shown.find(({ id }) => id === pointedId) ?? shown.find(isNamed) ?? shown.at(0);

  function steer(event: KeyboardEvent): void {
    const move = KEY_MOVES[event.key];
    if (!pointed || (!move && event.key !== 'Enter')) return;
    event.preventDefault();
    if (!move) return onChoose(pointed.id);
    const { id } = shown[(shown.indexOf(pointed) + move + shown.length) % shown.length];
    setPointedId(id);
    document.getElementById(listId + id)?.scrollIntoView({ block: 'nearest' });
  }

  return (
    <>
      <input
        type="search"
        role="combobox"
        aria-label="Find a method"
        aria-expanded
        aria-controls={listId}
        aria-activedescendant={pointed && listId + pointed.id}
        placeholder="Find by name, author or idea"
        value={query}
        onKeyDown={steer}
        onChange={(event) => {
          setQuery(event.target.value);
          setPointedId(undefined);
        }}
      />
      <div id={listId} role="listbox" aria-label="Methods">
        {families.map(([heading, members]) => (
          <div key={heading} role="group" aria-label={heading}>
            <div className="heading" aria-hidden>
              {heading}
            </div>
            {members.map(({ id, title }) => (
              <div
                key={id}
                id={listId + id}
                role="option"
                className="menu-item"
                aria-selected={id === pointed?.id}
                aria-checked={id === chosen}
                data-highlighted={id === pointed?.id || undefined}
                onPointerMove={() => setPointedId(id)}
                onClick={() => onChoose(id)}
              >
                {title}
              </div>
            ))}
          </div>
        ))}
      </div>
      <p className="aside" role="status">
        {pointed?.summary ?? `No method mentions "${query}".`}
      </p>
    </>
  );
}
