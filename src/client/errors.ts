export class ClientError extends Error {
  override readonly name = 'ClientError';

  /** `code` is the server's, such as BAD_USER_INPUT, or NETWORK_ERROR if it gave no answer. */
  constructor(
    readonly code: string,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

export interface Result {
  readonly data?: unknown;
  readonly errors?: readonly { message: string; extensions?: { code?: unknown } }[];
}

export function dataOf({ data, errors }: Result): unknown {
  if (!errors?.length) return data;
  const code = errors[0].extensions?.code;
  throw new ClientError(
    typeof code === 'string' ? code : 'INTERNAL_SERVER_ERROR',
    errors[0].message,
  );
}
