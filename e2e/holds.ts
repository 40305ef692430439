// Ways to keep something from happening until a test is ready for it, however fast the machine is.
import { readdirSync, readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { readAddress } from '../main/engine/address.ts';

function parentOf(pid: string) {
  try {
    return Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
  } catch {
    return undefined;
  }
}

/** No export gets on during this. The engine has all of its workers once it has read many files. */
export async function withWorkersStopped(library: string, during: () => Promise<void>) {
  const engine = readAddress(library).pid;
  const workers = readdirSync('/proc').filter((pid) => parentOf(pid) === engine);
  if (workers.length === 0) throw new Error('The engine has no workers to stop.');
  for (const pid of workers) process.kill(Number(pid), 'SIGSTOP');
  try {
    await during();
  } finally {
    for (const pid of workers) {
      try {
        process.kill(Number(pid), 'SIGCONT');
      } catch {
        // A window that closes takes them with it.
      }
    }
  }
}

/** The engine answers the next request to this route at once, but the page hears of it late. */
export async function holdAnswer(page: Page, route: string) {
  const hold = await page.evaluateHandle((route) => {
    const { fetch } = window;
    let release: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const given = new Promise<void>((resolve) => {
      let isTaken = false;
      window.fetch = async (url, init) => {
        if (isTaken || new URL(String(url), location.href).pathname !== route)
          return fetch(url, init);
        isTaken = true;
        const response = await fetch(url, init);
        const value = await response.json();
        resolve();
        await released;
        // Already read, so that the page has acted on it by the time that `release` returns.
        return Object.assign(response, { json: async () => value });
      };
    });
    return { given, release };
  }, route);
  return {
    given: () => hold.evaluate(({ given }) => given),
    release: () => hold.evaluate(({ given, release }) => given.then(release)),
  };
}
