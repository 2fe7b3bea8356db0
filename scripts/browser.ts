import { execSync } from 'node:child_process';
import { type Browser, chromium } from 'playwright-core';

/** The Chromium that `CHROMIUM` names, or else the one on the path. */
export function launchBrowser(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim();
  return chromium.launch({ executablePath });
}
