import { render } from 'preact';
import { acceptDrops } from './editor/files.ts';
import { start } from './keeping/start.ts';
import { App } from './shell/App.tsx';
import { drawQuickVerdictsAtOnce } from './shell/steady.ts';
import { example } from './state/page.ts';
import { dark } from './state/theme.ts';
import './styles/index.css';

dark.subscribe((on) => void (document.documentElement.dataset.theme = on ? 'dark' : 'light'));
example.subscribe(
  (shown) => void (document.title = shown ? `${shown.title} · Racetrack` : 'Racetrack'),
);
acceptDrops();
drawQuickVerdictsAtOnce();
void start().then(() => render(<App />, document.getElementById('page')!));
