// What GraphiQL may keep in the browser's local storage: its settings, the operations that the user
// saves, and the headers if “Persist headers” is on. A header with a credential is never kept.
import {
  collectionsPlugin,
  collectionsStore,
  localStorageAdapter,
  type Collection,
} from '@graphiql/plugin-collections';
import { tryParseJSONC } from '@graphiql/react';
import type { Storage } from '@graphiql/toolkit';
import { forgetToken } from '../api.js';
import { attempt } from '../inputs.js';

/** GraphiQL and its plugins begin each of their keys with this. */
const KEY_PREFIX = 'graphiql:';
const HEADERS_KEY = `${KEY_PREFIX}headers`;
const PERSIST_HEADERS_KEY = `${KEY_PREFIX}shouldPersistHeaders`;

/** A proxy in front of the server may take its own credential, under a name of its choice. */
const CREDENTIAL_NAME = /auth|token|key|secret|cookie|passw|session|jwt|credential/i;

/** A credential is also known by its scheme, as when the name of its header is half typed. */
const CREDENTIAL_VALUE = /\b(bearer|basic)\s/i;

/**
 * Rewrites the text of the headers editor without its credentials. Comments may hide one, and so
 * may a text that is no valid JSON, so those are left out too.
 */
function withoutCredentials(headersText = ''): string {
  const { value: headers = {} } = attempt(() => tryParseJSONC(headersText));
  const harmless = Object.entries(headers).filter(
    ([name, value]) => !CREDENTIAL_NAME.test(name) && !CREDENTIAL_VALUE.test(JSON.stringify(value)),
  );
  return harmless.length === 0 ? '' : JSON.stringify(Object.fromEntries(harmless), null, 2);
}

function cleanCollections(collections: readonly Collection[]): Collection[] {
  return collections.map((collection) => ({
    ...collection,
    items: collection.items.map((item) => ({ ...item, headers: withoutCredentials(item.headers) })),
  }));
}

/** GraphiQL's plugin for saved operations, which it groups into collections. */
export const savedOperationsPlugin = collectionsPlugin({
  storage: {
    async load() {
      // An earlier release stored the credentials too, so what is loaded is written back clean.
      const collections = cleanCollections(await localStorageAdapter.load());
      if (collections.length > 0) await localStorageAdapter.save(collections);
      return collections;
    },
    save: (collections) => localStorageAdapter.save(cleanCollections(collections)),
  },
});

// The plugin exports and shares operations from its copy in memory, so that is kept clean too.
collectionsStore.subscribe(({ collections, actions }) => {
  const clean = cleanCollections(collections);
  if (JSON.stringify(clean) !== JSON.stringify(collections)) actions.setCollections(clean);
});

/** Whether “Persist headers” was left on. */
export function shouldPersistHeaders(): boolean {
  return localStorage.getItem(PERSIST_HEADERS_KEY) === 'true';
}

/**
 * Makes the storage of GraphiQL itself. It keeps no query, tab or history, because the URL holds
 * the state. “Clear data” removes every key of GraphiQL's and the token, and calls `onCleared`.
 */
export function createStorage(onCleared: () => void): Storage {
  const ownKeys = (): string[] =>
    Object.keys(localStorage).filter((key) => key.startsWith(KEY_PREFIX));
  return {
    getItem: (key) =>
      key === HEADERS_KEY || key === PERSIST_HEADERS_KEY ? localStorage.getItem(key) : null,
    setItem(key, value) {
      if (key === PERSIST_HEADERS_KEY) localStorage.setItem(key, value);
      if (key === HEADERS_KEY) localStorage.setItem(key, withoutCredentials(value));
    },
    removeItem: (key) => localStorage.removeItem(key),
    clear() {
      for (const key of ownKeys()) localStorage.removeItem(key);
      forgetToken();
      onCleared();
    },
    get length() {
      return ownKeys().length;
    },
  };
}
