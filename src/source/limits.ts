export const MAX_FILE_BYTES = 10 * 1024 * 1024;

/** Of substitutions in a word, and of constructs in a shell script. */
export const MAX_NESTING = 100;

/** Linux starts no process that has a longer environment variable. */
export const MAX_VALUE_LENGTH = 128 * 1024;
