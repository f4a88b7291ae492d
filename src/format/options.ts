export interface FormatOptions {
  /** A number of spaces, a tab, or what the file mostly uses. */
  readonly indent: number | "tab" | "auto";
  /** Longer RUN lines are broken. 0 never breaks one. */
  readonly lineWidth: number;
  readonly endOfLine: "keep" | "lf" | "crlf";
  readonly ignoreMultilineInstructions: boolean;
  readonly sortPackages: boolean;
}

export const DEFAULT_FORMAT: FormatOptions = {
  indent: "auto",
  lineWidth: 120,
  endOfLine: "keep",
  ignoreMultilineInstructions: false,
  sortPackages: false,
};
