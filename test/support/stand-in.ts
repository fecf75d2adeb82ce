import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** The address of a stand-in for the server. */
export async function listen(standIn) {
  standIn.on('connection', (socket) => onTestFinished(() => void socket.destroy()));
  onTestFinished(() => void standIn.close());
  await once(standIn.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${standIn.address().port}`;
}
