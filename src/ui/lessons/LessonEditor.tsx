import { useState, type ReactElement } from 'react';
import { asDocument, documentText } from '../../lab/documents/envelope.ts';
import { LESSON, MAX_TEXT, MAX_TITLE } from '../../lab/documents/lesson-document.ts';
import type { Lesson, Step } from '../../lab/lessons/lesson.ts';
import { CopyBox } from '../controls/CopyBox.tsx';
import { Modal } from '../controls/Modal.tsx';
import { download, safeName } from '../export/download.ts';
import { linkTo } from '../store/address.ts';
import { deleteLesson, saveLesson } from '../store/lessons.ts';

/** A title cannot be empty, so the old one stays until a new one is typed. */
function TitleInput({
  label,
  title,
  onChange,
}: {
  label: string;
  title: string;
  onChange: (title: string) => void;
}): ReactElement {
  const [isEmptied, setIsEmptied] = useState(false);
  return (
    <input
      type="text"
      aria-label={label}
      maxLength={MAX_TITLE}
      value={isEmptied ? '' : title}
      onChange={({ target: { value } }) => {
        setIsEmptied(value === '');
        if (value !== '') onChange(value);
      }}
      onBlur={() => setIsEmptied(false)}
    />
  );
}

/** Titles, texts and order of a lesson's steps. Every change is kept at once. */
export function LessonEditor({ lesson, onClose }: { lesson: Lesson; onClose: () => void }): ReactElement {
  const [showsLink, setShowsLink] = useState(false);
  /** The step, or with −1 the lesson, whose deletion waits for a second click. */
  const [doomed, setDoomed] = useState<number>();
  const { steps } = lesson;
  const setSteps = (changed: readonly Step[]): void => {
    saveLesson({ ...lesson, steps: changed });
    setDoomed(undefined);
  };
  const swap = (a: number, b: number): void => setSteps(steps.with(a, steps[b]).with(b, steps[a]));

  return (
    <Modal title="Edit the lesson" onClose={onClose}>
      <div className="lesson-editor">
        <TitleInput
          label="Title of the lesson"
          title={lesson.title}
          onChange={(title) => saveLesson({ ...lesson, title })}
        />
        <ol>
          {steps.map((step, index) => (
            <li key={index}>
              <div className="row">
                <TitleInput
                  label={`Title of step ${index + 1}`}
                  title={step.title}
                  onChange={(title) => setSteps(steps.with(index, { ...step, title }))}
                />
                <button
                  className="button"
                  aria-label={`Move step ${index + 1} up`}
                  disabled={index === 0}
                  onClick={() => swap(index, index - 1)}
                >
                  ↑
                </button>
                <button
                  className="button"
                  aria-label={`Move step ${index + 1} down`}
                  disabled={index === steps.length - 1}
                  onClick={() => swap(index, index + 1)}
                >
                  ↓
                </button>
                <button
                  className="button"
                  disabled={steps.length === 1}
                  onClick={() => (doomed === index ? setSteps(steps.toSpliced(index, 1)) : setDoomed(index))}
                >
                  {doomed === index ? 'Really delete?' : 'Delete'}
                </button>
              </div>
              <textarea
                aria-label={`Text of step ${index + 1}`}
                rows={2}
                maxLength={MAX_TEXT}
                value={step.text}
                onChange={({ target }) => setSteps(steps.with(index, { ...step, text: target.value }))}
              />
            </li>
          ))}
        </ol>
        {showsLink && <CopyBox label="Link to the lesson" text={linkTo(asDocument(LESSON, lesson))} />}
        <div className="row">
          <button
            className="button"
            onClick={() =>
              download(
                safeName(lesson.title, 'lesson.json'),
                documentText(LESSON, lesson),
                'application/json',
              )
            }
          >
            Save as a file
          </button>
          <button className="button" onClick={() => setShowsLink(true)}>
            Share as a link
          </button>
          <button
            className="button"
            onClick={() => (doomed === -1 ? deleteLesson(lesson.id) : setDoomed(-1))}
          >
            {doomed === -1 ? 'Really delete the lesson?' : 'Delete the lesson'}
          </button>
        </div>
      </div>
    </Modal>
  );
}
