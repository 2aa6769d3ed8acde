// Importing this gives the page's code the core's lexers.
import { readFileSync } from 'node:fs';
import { startLexer } from '../../web/src/core/lexer.ts';

await startLexer(readFileSync(new URL('../../build/wasm/racetrack-first.wasm', import.meta.url)));
