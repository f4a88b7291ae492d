/** For each offset of a text, and for its end, whether it lies between quotes. */
export function quotedOffsets(text: string, escape: string): boolean[] {
  const quoted: boolean[] = [];
  let quote: string | undefined;
  let escaped = false;
  for (let at = 0; at <= text.length; at++) {
    const character = text[at];
    quoted.push(quote !== undefined);
    if (escaped) escaped = false;
    else if (character === escape && quote !== "'") escaped = true;
    else if (character === quote) quote = undefined;
    else if (!quote && (character === '"' || character === "'")) quote = character;
  }
  return quoted;
}

export function endsInsideQuotes(text: string, escape: string): boolean {
  return quotedOffsets(text, escape).at(-1) === true;
}
