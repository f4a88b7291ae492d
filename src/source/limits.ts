export const MAX_FILE_BYTES = 10 * 1024 * 1024;

/** Of substitutions in a word, and of constructs in a shell script. */
export const MAX_NESTING = 100;

/** Linux starts no process that has a longer environment variable. */
export const MAX_VALUE_LENGTH = 128 * 1024;

/** Of all the uses of long values in one file together. */
export const MAX_SUBSTITUTED_LENGTH = 8 * 1024 * 1024;
