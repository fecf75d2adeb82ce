import type { ReactNode } from 'react';

interface Props {
  readonly name: string;
  readonly value: string;
  readonly note?: string;
}

/** One entry of a list of results. */
export function Figure({ name, value, note }: Props): ReactNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <strong>{value}</strong> <small>{note}</small>
      </dd>
    </div>
  );
}
