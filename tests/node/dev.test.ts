// What `./dev` decides to install, on a PATH of stubs that only note how they were called.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, run, scratchFolder } from './programs.ts';

const scratch = scratchFolder();
const utilities = 'bash cat chmod cp dirname env getconf ln mkdir rm sed'.split(' ');
const locate = (name) =>
  process.env.PATH.split(':')
    .map((folder) => join(folder, name))
    .find(existsSync);

const stub = (name, body = '') =>
  `#!${locate('bash')}\necho "${name} $*" >>"$MACHINE/calls"\n${body}\n`;
const nodeStub = (version) => stub('node', `echo v${version}`);
const emscriptenStubs = (version) => ({
  'em++': stub('em++', `echo ${version}`),
  emcmake: stub(`emcmake-${version}`),
});
const npm = stub('npm', 'echo "npm ran on $(node --version)" >>"$MACHINE/calls"');
const micromamba = stub(
  'micromamba',
  `package=\${*: -1}
  while [[ $1 != --prefix ]]; do shift; done
  mkdir -p "$2"
  cp -r "$MACHINE/conda/\${package%=*}" "$2/bin"`,
);
const debian = (nodeVersion) => ({
  'apt-get': stub(
    'apt-get',
    `if [[ $2 == update ]]; then : >"$MACHINE/lists"; fi
    if [[ " $* " == *" nodejs "* ]]; then cp "$MACHINE"/apt/nodejs/* "$MACHINE/bin"; fi
    if [[ " $* " == *" emscripten "* ]]; then cp "$MACHINE"/apt/emscripten/* "$MACHINE/bin"; fi`,
  ),
  'apt-cache': stub(
    'apt-cache',
    `if [[ -e $MACHINE/lists ]]; then echo "  Candidate: ${nodeVersion}+dfsg-1"; fi`,
  ),
  sudo: stub('sudo', 'exec "$@"'),
});
const debian12 = debian('18.20.4');

/** A checkout on a machine that has the given programs, and CMake. */
function machine(programs) {
  const folder = mkdtempSync(join(scratch, 'machine-'));
  function place(where, files) {
    mkdirSync(join(folder, where), { recursive: true });
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(folder, where, name), text, { mode: 0o755 });
    }
  }
  place('bin', { cmake: stub('cmake'), ...programs });
  for (const name of utilities) symlinkSync(locate(name), join(folder, 'bin', name));
  place('conda/nodejs', { node: nodeStub('24.1.0'), npm });
  place('conda/emscripten', { ...emscriptenStubs('3.1.58'), node: nodeStub('26.0.0') });
  place('apt/nodejs', { node: nodeStub('20.19.2'), npm });
  place('apt/emscripten', emscriptenStubs('3.1.6'));
  place('checkout/node_modules/.bin', {
    vite: stub('vite', 'mkdir -p build/site'),
    tsc: stub('tsc', 'echo "tsc ran on $(node --version)" >>"$MACHINE/calls"'),
  });
  const checkout = join(folder, 'checkout');
  for (const file of ['dev', 'scripts', 'NOTICES.txt']) {
    cpSync(join(root, file), join(checkout, file), { recursive: true });
  }

  async function dev(words, settings = {}) {
    writeFileSync(join(folder, 'calls'), '');
    const env = {
      PATH: join(folder, 'bin'),
      MACHINE: folder,
      RACETRACK_EMSCRIPTEN: '',
      ...settings,
    };
    const { status, errors } = await run([join(checkout, 'dev'), ...words.split(' ')], { env });
    return { status, errors, calls: readFileSync(join(folder, 'calls'), 'utf8') };
  }
  return { dev, checkout, place };
}

const installs = /^(apt-get -qq install|micromamba|npm) .*/m;
const node = (version) => ({ node: nodeStub(version), npm });

describe('with no way to a recent Node', () => {
  const commands = 'serve build package test lint format transcripts artifact bench fuzz';
  test.each(commands.split(' '))(
    '%s installs nothing, and says so in one line',
    async (command) => {
      const { status, errors, calls } = await machine(debian12).dev(command);
      expect(status).toBe(1);
      expect(errors).toMatch(/^dev: Node is missing: .*nodejs\.org.*micromamba.*\n$/);
      expect(calls).not.toMatch(installs);
    },
  );

  test.each(['18.20.4', '20.18.3', '8.20.0'])('Node %s is too old', async (version) => {
    const { status, errors, calls } = await machine({ ...debian('20.19.2'), ...node(version) }).dev(
      'serve',
    );
    expect([status, errors]).toEqual([1, expect.stringContaining(`v${version} is too old`)]);
    expect(calls).not.toMatch(installs);
  });

  test('the WebAssembly is still built', async () => {
    const { status, calls } = await machine({ ...debian12, ...node('18.20.4') }).dev('wasm');
    expect([status, calls]).toEqual([0, expect.stringContaining('--target racetrack_core')]);
  });
});

describe('Node', () => {
  test.each(['20.19.0', '22.0.0'])('%s is used as it is', async (version) => {
    const { status, calls } = await machine({ ...debian12, ...node(version), micromamba }).dev(
      'serve',
    );
    expect([status, calls]).toEqual([0, expect.stringContaining(`npm ran on v${version}`)]);
    expect(calls).not.toMatch(/^micromamba|install.* (nodejs|npm)/m);
  });

  test.each([
    ['missing', {}],
    ['too old', node('18.20.4')],
    ['without npm', { node: nodeStub('20.19.2') }],
  ])('comes from conda-forge, once, when it is %s', async (_name, programs) => {
    const { dev, checkout } = machine({ ...debian12, ...programs, micromamba });
    const first = await dev('serve');
    expect(first.calls.match(installs)[0]).toContain(
      `--prefix ${checkout}/build/tools/node --override-channels --channel conda-forge nodejs=`,
    );
    const second = await dev('serve');
    expect(second.calls).not.toContain('micromamba');
    for (const { status, calls } of [first, second]) {
      expect([status, calls]).toEqual([0, expect.stringMatching(/ran on v24[^]*vite preview/)]);
    }
  });

  test('is fetched again after a download that failed', async () => {
    const halfway = `${micromamba}\nexit 1`;
    const { dev, place } = machine({ ...debian12, micromamba: halfway });
    const failed = await dev('serve');
    expect([failed.status, failed.errors]).toEqual([
      1,
      expect.stringContaining('could not install'),
    ]);
    expect(failed.calls).not.toContain('apt-get');
    place('bin', { micromamba });
    expect(await dev('serve')).toMatchObject({
      status: 0,
      calls: expect.stringContaining('micromamba'),
    });
  });

  test("comes from apt where apt's is recent", async () => {
    const { status, calls } = await machine(debian('20.19.2')).dev('serve');
    expect([status, calls]).toEqual([0, expect.stringContaining('npm ran on v20.19.2')]);
  });
});

describe('RACETRACK_EMSCRIPTEN', () => {
  const chosen = { RACETRACK_EMSCRIPTEN: '3.1.58' };
  const programs = { ...debian12, ...node('20.19.0') };

  test("builds with that version from conda-forge, and keeps to the system's Node", async () => {
    const { status, calls } = await machine({ ...programs, micromamba }).dev('package', chosen);
    expect(status).toBe(0);
    expect(calls).toMatch(
      /conda-forge emscripten=3\.1\.58\n[^]*emcmake-3\.1\.58[^]*tsc ran on v20/,
    );
    expect(calls).not.toMatch(/^apt-get.* emscripten/m);
  });

  test('configures afresh when the version changes, and only then', async () => {
    const { dev } = machine({ ...programs, micromamba });
    const configured = [];
    for (const settings of [{}, {}, chosen, chosen, {}]) {
      configured.push((await dev('wasm', settings)).calls.match(/emcmake-(\S+)/)?.[1]);
    }
    expect(configured).toEqual(['3.1.6', undefined, '3.1.58', undefined, '3.1.6']);
  });

  test.each([
    ['3.1.58', 'needs micromamba'],
    ['../..', 'must be a version'],
  ])('set to %s, says that it %s, and installs nothing', async (version, reason) => {
    const { status, errors, calls } = await machine(programs).dev('serve', {
      RACETRACK_EMSCRIPTEN: version,
    });
    expect([status, errors]).toEqual([1, expect.stringContaining(reason)]);
    expect(calls).not.toMatch(installs);
  });
});
