import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ??
    ['chromium', 'chromium-browser', 'google-chrome']
      .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
      .find(existsSync);
  if (!executablePath) throw new Error('Install Chromium, or set CHROMIUM to its path.');

  // Playwright would hide the scroll bars, which take room from a page for many users.
  return chromium.launch({
    executablePath,
    args: ['--disable-quic'],
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });
}
