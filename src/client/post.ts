import type { IncomingMessage } from 'node:http';

interface Post {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
  readonly signal?: AbortSignal;
}

interface Answer {
  readonly status?: number;
  readonly text: string;
}

const MAX_REDIRECTS = 20;

/**
 * Waits for the answer as long as it takes. Node's `fetch` gives up after 300 s and has no setting
 * for that, so Node uses its own HTTP modules, which it loads in a way that no bundler follows.
 */
export async function post(url: URL, request: Post): Promise<Answer> {
  if (typeof globalThis.process?.getBuiltinModule === 'function') return postFromNode(url, request);
  const response = await fetch(url, { method: 'POST', ...request });
  return { status: response.status, text: await response.text() };
}

async function postFromNode(url: URL, request: Post, redirects = 0): Promise<Answer> {
  const response = await responseTo(url, request);
  const text = await process.getBuiltinModule('node:stream/consumers').text(response);
  const {
    statusCode: status,
    headers: { location },
  } = response;
  // As `fetch` does: these two redirects keep the body, and the token stays with its origin.
  if ((status !== 307 && status !== 308) || !location || redirects === MAX_REDIRECTS)
    return { status, text };
  const next = new URL(location, url);
  const headers = { ...request.headers };
  if (next.origin !== url.origin) delete headers.authorization;
  return postFromNode(next, { ...request, headers }, redirects + 1);
}

async function responseTo(url: URL, { headers, body, signal }: Post): Promise<IncomingMessage> {
  // A kept connection may have been closed while the caller was busy. Two turns of the event loop
  // have a poll between them, in which Node learns of that.
  for (let turn = 0; turn < 2; turn++) await new Promise((next) => setImmediate(next));
  const http = process.getBuiltinModule(url.protocol === 'https:' ? 'node:https' : 'node:http');
  return new Promise((resolve, reject) => {
    http.request(url, { method: 'POST', headers, signal }, resolve).on('error', reject).end(body);
  });
}
