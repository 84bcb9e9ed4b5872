import { Tooltip } from 'radix-ui';
import { memo, type ReactElement, type ReactNode } from 'react';

/** Explains its one child on hover and on focus. */
export function Hint({ text, children }: { text: string; children: ReactElement }): ReactElement {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="hint" sideOffset={6} collisionPadding={8}>
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

/** A word of jargon that explains itself. */
export const Term = memo(function Term({
  help,
  children,
}: {
  help?: string;
  children: ReactNode;
}): ReactElement {
  if (!help) return <span>{children}</span>;
  return (
    <Hint text={help}>
      <span className="term" tabIndex={0}>
        {children}
      </span>
    </Hint>
  );
});
