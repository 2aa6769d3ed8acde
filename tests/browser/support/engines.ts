// Firefox and WebKit as the system has them. Playwright drives only its own builds of the two.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { findProgram } from './programs.ts';

export interface Engine {
  go(url: string): Promise<unknown>;
  /** The value of an expression in the page. */
  evaluate(expression: string): Promise<any>;
  click(selector: string): Promise<unknown>;
  type(selector: string, keys: string): Promise<unknown>;
  close(): Promise<unknown>;
}

/** Nothing listens here. As their proxy, it keeps the browsers from reaching any other machine. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function firefox(): Promise<Engine> {
  const nowhere = await freePort();
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findProgram('RACETRACK_FIREFOX', ['firefox-esr', 'firefox']),
    defaultViewport: { width: 1440, height: 900 },
    timeout: 90_000,
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': nowhere,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': nowhere,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'network.dns.disabled': true,
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'dom.push.connection.enabled': false,
      'browser.region.network.url': '',
      'media.gmp-manager.updateEnabled': false,
    },
  });
  const page = await browser.newPage();
  return {
    go: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    click: (selector) => page.click(selector),
    type: (selector, keys) => page.type(selector, keys),
    close: () => browser.close(),
  };
}

function findMiniBrowser(): string {
  const found =
    process.env.RACETRACK_MINIBROWSER ??
    readdirSync('/usr/lib')
      .flatMap((folder) =>
        ['4.1', '4.0'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`),
      )
      .find(existsSync);
  if (!found)
    throw new Error('No MiniBrowser. Install webkit2gtk-driver, or set RACETRACK_MINIBROWSER.');
  return found;
}

export async function webkit(): Promise<Engine> {
  const [port, home] = [await freePort(), mkdtempSync(join(tmpdir(), 'racetrack-webkit-'))];
  const program = findProgram('RACETRACK_WEBKIT_DRIVER', ['WebKitWebDriver']);
  const binary = findMiniBrowser();
  // A group of its own, so that the display and the bus end with it.
  const driver = spawn('xvfb-run', ['-a', 'dbus-run-session', program, `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
    env: { ...process.env, HOME: home, TMPDIR: home, NO_AT_BRIDGE: '1' },
  });
  await once(driver, 'spawn');
  function stop() {
    process.kill(-driver.pid!);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  async function send(path: string, body?: object, method = body ? 'POST' : 'GET') {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  let session: string;
  try {
    for (let tries = 0; tries < 300 && !(await send('/status').catch(() => null)); tries++)
      await sleep(100);
    const alwaysMatch = { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } };
    session = `/session/${(await send('/session', { capabilities: { alwaysMatch } })).sessionId}`;
  } catch (error) {
    stop();
    throw error;
  }
  async function act(selector: string, action: string, body: object) {
    const found = await send(`${session}/element`, { using: 'css selector', value: selector });
    return send(`${session}/element/${Object.values(found)[0]}/${action}`, body);
  }
  return {
    go: (url) => send(`${session}/url`, { url }),
    evaluate: (expression) =>
      send(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    click: (selector) => act(selector, 'click', {}),
    type: (selector, text) => act(selector, 'value', { text }),
    close: () => send(session, undefined, 'DELETE').finally(stop),
  };
}
