import { useEffect, useState, type ReactElement } from 'react';
import { attempt } from '../store/notices.ts';

/** Lets a file be dropped anywhere on the page. */
export function DropZone({
  onFile,
}: {
  onFile: (name: string, blob: Blob) => Promise<void>;
}): ReactElement | null {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      window.addEventListener(
        type,
        (event) => event.dataTransfer?.types.includes('Files') && handle(event),
        listening,
      );
    on('dragover', (event) => {
      event.preventDefault();
      setIsOver(true);
    });
    on('dragleave', (event) => setIsOver(event.relatedTarget !== null));
    on('drop', (event) => {
      event.preventDefault();
      setIsOver(false);
      const file = event.dataTransfer?.files[0];
      if (file) attempt(() => onFile(file.name, file));
    });
    return () => listening.abort();
  }, [onFile]);
  return isOver ? (
    <div className="drop-zone">Drop a clip or a stream to open it. It stays on this machine.</div>
  ) : null;
}
