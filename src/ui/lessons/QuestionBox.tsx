import { useState, type FormEvent, type ReactElement } from 'react';
import { checkAnswer, type Outcome } from '../../lab/lessons/answers.ts';
import type { Question } from '../../lab/lessons/lesson.ts';
import type { BenchRun } from '../benches/useBenchRuns.ts';

/** Undefined while any run is still being computed. */
function outcomesOf(runs: readonly BenchRun[]): Outcome[] | undefined {
  const outcomes = runs.flatMap(
    ({ isTraced, result: { extent, frames, isDone, trace, freshness, error } }) =>
      extent && isDone && !error && (!isTraced || freshness === 'fresh')
        ? { frames, frameRate: extent.format.frameRate, trace }
        : [],
  );
  return outcomes.length === runs.length ? outcomes : undefined;
}

/** A question whose answer is held against the live result, so it follows the clip, the frame and the settings. */
export function QuestionBox({
  question,
  runs,
}: {
  question: Question;
  runs: readonly BenchRun[];
}): ReactElement {
  const [typed, setTyped] = useState('');
  const [answer, setAnswer] = useState(question.kind === 'goal' ? '' : undefined);
  const outcomes = outcomesOf(runs);
  const verdict = answer !== undefined && outcomes ? checkAnswer(question, answer, outcomes) : undefined;
  const options =
    question.kind === 'word'
      ? question.options
      : question.kind === 'pick'
        ? question.options.map(({ label }) => label)
        : [];

  function submit(event: FormEvent): void {
    event.preventDefault();
    setAnswer(typed);
  }

  return (
    <form className="question" aria-label="Question" data-right={verdict?.isRight} onSubmit={submit}>
      <p>{question.text}</p>
      {question.kind !== 'goal' && (
        <div className="row">
          {question.kind === 'number' && (
            <>
              <input
                type="text"
                inputMode="decimal"
                aria-label="Your answer"
                value={typed}
                onChange={(event) => setTyped(event.target.value)}
              />
              <button className="button">Check</button>
            </>
          )}
          {options.map((option) => (
            <button
              key={option}
              type="button"
              className="button"
              aria-pressed={option === answer}
              onClick={() => setAnswer(option)}
            >
              {option}
            </button>
          ))}
        </div>
      )}
      <p className="verdict" role="status">
        {answer !== undefined && (verdict?.remark ?? 'Waiting for the result…')}{' '}
        {verdict?.isRight && question.explanation}
      </p>
    </form>
  );
}
