import { useEffect, useState, type ReactElement } from 'react';
import { attempt } from '../store/notices.ts';
import { droppedFiles, openFiles, type OpenFile } from './file-sets.ts';

/** Lets files or a folder be dropped anywhere on the page. */
export function DropZone({ onFile }: { onFile: OpenFile }): ReactElement | null {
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
      const files = event.dataTransfer && droppedFiles(event.dataTransfer);
      if (files) attempt(async () => openFiles(await files, onFile));
    });
    return () => listening.abort();
  }, [onFile]);
  return isOver ? (
    <div className="drop-zone">Drop a clip, pictures or a stream. Everything stays on this machine.</div>
  ) : null;
}
