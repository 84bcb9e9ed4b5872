import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { watchSource } from './footage/useSourceInfo.ts';
import { listenForKeys } from './shell/keys.ts';
import { keepForOffline } from './shell/offline.ts';
import { missingFeature } from './shell/support.ts';
import { followAddress } from './store/address.ts';
import { recordHistory } from './store/history.ts';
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
  await followAddress();
  recordHistory();
  startRunner();
  watchSource();
  listenForKeys();
  root.render(<App />);
  keepForOffline();
}
