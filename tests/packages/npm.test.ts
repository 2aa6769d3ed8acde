import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { launchOptions } from '../browser/support/chromium.ts';
import { root, scratchFolder } from '../node/programs.ts';
import { publish, session, succeed } from './checkout.ts';

const scratch = scratchFolder();

const usage = `import { loadRacetrack } from 'racetrack';
const racetrack = await loadRacetrack();
const answer = racetrack.respond({ command: 'infer', text: '${session}' });
`;

const sources = {
  'npm pack': async () => {
    const packed = await succeed(['npm', 'pack', '--json', '--pack-destination', scratch]);
    // npm 11 gives a list, and npm 12 an object with the packages' names as keys.
    const [{ filename }] = Object.values(JSON.parse(packed));
    return [join(scratch, filename)];
  },
  'a git URL': async () => ['--allow-git=all', `git+${await publish(join(scratch, 'repository'))}`],
};

describe.each(Object.keys(sources))('installed from %s', (source) => {
  const cwd = join(scratch, source);
  const write = (name: string, text: string) => writeFileSync(join(cwd, name), text);

  beforeAll(async () => {
    mkdirSync(cwd);
    write('package.json', '{ "type": "module" }');
    await succeed(
      ['npm', 'install', '--prefer-offline', '--no-audit', ...(await sources[source]())],
      {
        cwd,
      },
    );
  });

  test('it brings no other package, and has the notices and the version of the core', async () => {
    const installed = (folder: string) => readdirSync(join(cwd, 'node_modules', folder));
    expect(installed('.').filter((name) => !name.startsWith('.'))).toEqual(['racetrack']);
    expect(installed('racetrack')).toEqual(expect.arrayContaining(['LICENSE', 'NOTICES.txt']));
    const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    expect(await succeed(['npx', '--no', '--', 'racetrack', '--version'], { cwd })).toBe(
      `racetrack ${version}\n`,
    );
  });

  test('npx racetrack checks a file', async () => {
    write('pair.session', session);
    expect(await succeed(['npx', '--no', 'racetrack', 'check', 'pair.session'], { cwd })).toMatch(
      /^typed/,
    );
  });

  test('Node imports it', async () => {
    write('main.js', `${usage}console.log(answer.verdict);`);
    expect(await succeed([process.execPath, 'main.js'], { cwd })).toBe('typed\n');
  });

  test.each(['nodenext', 'preserve'])(
    'TypeScript knows the answers, with module %s',
    async (module) => {
      write(
        'typed.ts',
        `${usage}
      if (answer.verdict === 'typed') answer.document.trim();
      // @ts-expect-error: only a typed answer has a document.
      answer.document;
      const checked = racetrack.respond({ command: 'check', text: 'p -> q : a' });
      if (checked.verdict === 'not-implementable') checked.reason.trim();
      // @ts-expect-error: convert needs a format.
      racetrack.respond({ command: 'convert', text: '' });`,
      );
      const tsc = join(root, 'node_modules/.bin/tsc');
      await succeed(
        [tsc, '--strict', '--noEmit', '--target', 'es2022', '--module', module, 'typed.ts'],
        { cwd },
      );
    },
  );

  test('a bundler makes a working page of it', async () => {
    write(
      'index.html',
      `<script type="module">${usage}document.body.append(answer.verdict);</script>`,
    );
    const settings = { root: cwd, logLevel: 'error', configFile: false } as const;
    await build(settings);
    const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
    const browser = await chromium.launch(launchOptions);
    try {
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      expect(await page.getByText(/./).textContent()).toBe('typed');
    } finally {
      await browser.close();
      await server.close();
    }
  });
});
