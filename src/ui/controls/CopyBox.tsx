import { useRef, useState, type ReactElement } from 'react';

/** Text to take away, with a button that copies it. Where the clipboard is closed to us, it is selected instead. */
export function CopyBox({ label, text }: { label: string; text: string }): ReactElement {
  const box = useRef<HTMLTextAreaElement>(null);
  const [status, setStatus] = useState('');

  async function copy(): Promise<void> {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setStatus('Copied.');
    } catch {
      setStatus('Press Ctrl+C to copy it.');
    }
  }

  return (
    <div className="copy-box">
      <textarea
        ref={box}
        aria-label={label}
        readOnly
        rows={Math.max(5, 2 * text.split('\n').length + 1)}
        value={text}
      />
      <div className="row">
        <button className="button primary" onClick={() => void copy()}>
          Copy
        </button>
        <span role="status">{status}</span>
      </div>
    </div>
  );
}
