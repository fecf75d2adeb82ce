// Launches a stock Firefox, which Playwright drives by WebDriver BiDi. FIREFOX is its path.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';

/** The values of Firefox's setting for the colour scheme that pages see. */
const SCHEME_SETTINGS = { dark: 0, light: 1 };

/** The folder in which each browser saves its downloads. */
const downloadFolders = new WeakMap();

/** The driver cannot change the colour scheme of a page, so it is set for the whole browser. */
export async function launchFirefox(colorScheme = 'light') {
  // From 1.65 on, playwright-core begins with a command that Firefox 153 lacks. FIREFOX_DRIVER may
  // name the folder of another version, such as 1.63.
  const driver = process.env.FIREFOX_DRIVER ?? 'playwright-core';
  const { firefox } = createRequire(import.meta.url)(driver);
  const downloadsPath = mkdtempSync(join(tmpdir(), 'disarray-downloads-'));
  const browser = await firefox.launch({
    downloadsPath,
    channel: 'moz-firefox',
    executablePath: process.env.FIREFOX,
    firefoxUserPrefs: {
      'layout.css.prefers-color-scheme.content-override': SCHEME_SETTINGS[colorScheme],
      // This stands in for Chromium's permission to read the clipboard.
      'dom.events.testing.asyncClipboard': true,
      // The panel of downloads would open after each one, and take the keyboard from the page.
      'browser.download.alwaysOpenPanel': false,
      'browser.download.panel.shown': true,
    },
  });
  downloadFolders.set(browser, downloadsPath);
  browser.on('disconnected', () => rmSync(downloadsPath, { recursive: true, force: true }));
  return browser;
}

/** Takes the next download from its folder. The driver announces none that comes from a Blob. */
export function takeDownload(browser) {
  const folder = downloadFolders.get(browser);
  return vi.waitUntil(
    () => {
      // Until it is complete, a download is an empty file and a second one that ends in ".part".
      const [name, ...others] = readdirSync(folder);
      if (name === undefined || name.endsWith('.part') || others.length > 0) return undefined;
      const path = join(folder, name);
      if (statSync(path).size === 0) return undefined;
      const bytes = readFileSync(path);
      rmSync(path);
      return { name, bytes };
    },
    { timeout: 30_000 },
  );
}
