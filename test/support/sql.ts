import { Connection } from '../../src/store/sqlite-adapter.js';

export async function withDatabase(file, action) {
  const connection = await Connection.open(file);
  try {
    await connection.exec('PRAGMA busy_timeout = 10000');
    return await action(connection);
  } finally {
    await connection.close();
  }
}

export const runSql = (file, script) => withDatabase(file, (connection) => connection.exec(script));
export const querySql = (file, sql) => withDatabase(file, (connection) => connection.all(sql));
