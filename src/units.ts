/** The bytes in a megabyte, as the limits and the messages count it. */
export const MEGABYTE = 2 ** 20;
