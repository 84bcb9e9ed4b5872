import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

interface MenuProps {
  /** What the button shows. */
  readonly button: ReactNode;
  /** Put before the button's text for screen readers, where that text is a value. */
  readonly name?: string;
  readonly className?: string;
  readonly align?: 'start' | 'end';
  readonly children: ReactNode;
}

export function Menu({
  button,
  name,
  className = 'button',
  align = 'start',
  children,
}: MenuProps): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className={`${className} opens`}>
        {name && <span className="unseen">{name}: </span>}
        <span className="clipped">{button}</span>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function SubMenu({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger className="menu-item leads-on">{title}</DropdownMenu.SubTrigger>
      <DropdownMenu.Portal>
        <DropdownMenu.SubContent className="menu" collisionPadding={8}>
          {children}
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  );
}

export function MenuGroup({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <DropdownMenu.Group aria-label={title}>
      <DropdownMenu.Label className="heading">{title}</DropdownMenu.Label>
      {children}
    </DropdownMenu.Group>
  );
}

interface ItemProps {
  readonly title: string;
  readonly detail?: string;
  /** Shows a tick. Leave it out for a plain command. */
  readonly checked?: boolean;
  /** For switches, of which one may want several. */
  readonly staysOpen?: boolean;
  readonly disabled?: boolean;
  readonly onSelect: () => void;
}

export function MenuItem({ title, detail, checked, staysOpen, disabled, onSelect }: ItemProps): ReactElement {
  const shared = {
    className: 'menu-item',
    disabled,
    textValue: title,
    onSelect(event: Event) {
      if (staysOpen) event.preventDefault();
      onSelect();
    },
    children: (
      <>
        {title}
        {detail && <small>{detail}</small>}
      </>
    ),
  };
  return checked === undefined ? (
    <DropdownMenu.Item {...shared} />
  ) : (
    <DropdownMenu.CheckboxItem {...shared} checked={checked} />
  );
}
