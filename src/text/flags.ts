/** The flag of an option or a limit, such as --file-megabytes for fileMegabytes. */
export const flagOf = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
