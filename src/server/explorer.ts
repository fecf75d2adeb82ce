import { fileURLToPath } from 'node:url';
import express, { type RequestHandler } from 'express';

// This path holds from src/ and from dist/ alike.
const FOLDER = fileURLToPath(new URL('../../dist/web', import.meta.url));

/** Nothing loads from elsewhere. GraphiQL's editor writes styles, and inlines its fonts. */
const POLICY =
  "default-src 'self' data:; script-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

export function explorerFiles(): RequestHandler {
  return express.static(FOLDER, {
    setHeaders: (response) => void response.setHeader('content-security-policy', POLICY),
  });
}
