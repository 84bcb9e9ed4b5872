import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { watchSource } from './footage/useSourceInfo.ts';
import { listenForKeys } from './shell/keys.ts';
import { missingFeature } from './shell/support.ts';
import { startRunner } from './store/runner.ts';
import './styles/index.css';

const root = createRoot(document.getElementById('root') ?? document.body);
const missing = missingFeature();

if (missing) {
  root.render(
    <p className="waiting" role="alert">
      This browser lacks {missing}, which codeclab needs to code video. Current versions of Chrome, Edge,
      Firefox and Safari have it.
    </p>,
  );
} else {
  startRunner();
  watchSource();
  listenForKeys();
  root.render(<App />);
}
