import { Tooltip } from 'radix-ui';
import { lazy, Suspense, type ReactElement } from 'react';
import { MethodBench } from './benches/MethodBench.tsx';
import { Guard } from './controls/Guard.tsx';
import { DropZone } from './footage/DropZone.tsx';
import { useImport } from './footage/open.ts';
import { useDialog } from './shell/dialogs.ts';
import { Notices } from './shell/Notices.tsx';
import { openAnything } from './shell/open-anything.ts';
import { PresentBar } from './shell/PresentBar.tsx';
import { TopBar } from './shell/TopBar.tsx';
import { useView } from './store/experiment.ts';
import { usePresenting } from './store/presenting.ts';

const CompareBench = lazy(() => import('./benches/compare/CompareBench.tsx'));
const SegmentBench = lazy(() => import('./benches/segment/SegmentBench.tsx'));
const LearnBench = lazy(() => import('./lessons/LearnBench.tsx'));
const LessonPanel = lazy(() => import('./lessons/LessonPanel.tsx'));
const CommandDialog = lazy(() => import('./export/CommandDialog.tsx'));
const ShareDialog = lazy(() => import('./export/ShareDialog.tsx'));
const ImportDialog = lazy(() => import('./footage/ImportDialog.tsx'));
const KeysDialog = lazy(() => import('./shell/KeysDialog.tsx'));
const RankingDialog = lazy(() => import('./benches/ranking/RankingDialog.tsx'));
const SaveStepDialog = lazy(() => import('./lessons/SaveStepDialog.tsx'));

export function App(): ReactElement {
  const bench = useView((view) => view.bench);
  const lesson = useView((view) => view.lesson);
  const isPresenting = usePresenting((state) => state.isPresenting);
  const importing = useImport((state) => state.source);
  const dialog = useDialog((state) => state.open);
  return (
    <Tooltip.Provider delayDuration={300}>
      <div className="lab" data-bench={bench} data-lesson={lesson !== undefined}>
        {isPresenting ? <PresentBar /> : <TopBar />}
        <Guard subject="This bench" input={bench}>
          <Suspense>{lesson && <LessonPanel place={lesson} />}</Suspense>
          <Suspense fallback={<p className="middle waiting">Loading…</p>}>
            {bench === 'encode' && <MethodBench bench="encode" kind="codec" title="Codec" />}
            {bench === 'motion' && <MethodBench bench="motion" kind="motion" title="Estimator" />}
            {bench === 'segment' && <SegmentBench />}
            {bench === 'compare' && <CompareBench />}
            {bench === 'learn' && <LearnBench />}
          </Suspense>
        </Guard>
      </div>
      <DropZone onFile={openAnything} />
      <Suspense>
        {importing && <ImportDialog source={importing} />}
        {dialog === 'keys' && <KeysDialog />}
        {dialog === 'share' && <ShareDialog />}
        {dialog === 'command' && <CommandDialog />}
        {dialog === 'save-step' && <SaveStepDialog />}
        {dialog === 'ranking' && <RankingDialog />}
      </Suspense>
      <Notices />
    </Tooltip.Provider>
  );
}
