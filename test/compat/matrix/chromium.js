import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import * as esbuild from 'esbuild';
import { exec } from '../harness/exec.js';
import { here, read } from '../harness/files.js';
import { chromium } from '../harness/tools.js';
import { scratch } from '../harness/workspace.js';

const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'";

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // The page is on loopback, and nothing else is to be looked up.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  // As root, Chromium does not start with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** For the browser platform, where a Node built-in does not resolve. */
async function bundle({ dir, entry }) {
  const options = { bundle: true, format: 'esm', platform: 'browser', write: false, logLevel: 'silent' };
  return (await esbuild.build({ entryPoints: [join(dir, entry)], ...options })).outputFiles[0].text;
}

/** Opens Chromium on a loopback server. It runs one build at a time, each in a page of its own. */
export async function openChromium() {
  const program = chromium();
  const name = `Chromium ${/[\d.]{5,}/.exec(await exec([program, '--version']))[0]}`;
  const current = { id: 0, code: '', waitingPage: undefined };
  const server = createServer(async (request, response) => {
    const send = (type, body) =>
      response.writeHead(200, { 'content-type': type, 'content-security-policy': POLICY }).end(body);
    const [path] = request.url.split('?');
    if (path === '/') send('text/html', '<!doctype html><script type="module" src="/page.js"></script>');
    else if (path === '/page.js') send('text/javascript', read(here('matrix/page.js')));
    else if (path === '/bundle.js') send('text/javascript', current.code);
    else if (path === '/result') {
      current.waitingPage = response;
      server.emit('result', JSON.parse(await text(request)));
    } else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  let browser, ended;
  function start(url) {
    browser = spawn(program, [...FLAGS, `--user-data-dir=${join(scratch, 'chromium')}`, url], {
      stdio: ['ignore', 'ignore', 'pipe'],
      // Only so that a hung page fails the run.
      timeout: 300_000,
    });
    ended = text(browser.stderr).then((log) => ({ error: `Chromium ended:\n${log.slice(-2000)}` }));
  }

  return {
    name,
    async run(build) {
      current.code = await bundle(build);
      const url = `http://127.0.0.1:${server.address().port}/?id=${++current.id}`;
      if (browser) current.waitingPage?.end(url);
      else start(url);
      const result = await Promise.race([once(server, 'result').then(([posted]) => posted), ended]);
      if (result.error) throw new Error(result.error);
      assert.ok(result.evalIsBlocked, 'The Content Security Policy let eval run.');
      assert.deepEqual(result.violations, []);
      return result.report;
    },
    async close() {
      browser?.kill();
      await ended;
      server.closeAllConnections();
      server.close();
    },
  };
}
