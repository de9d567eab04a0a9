const CHUNK = 1 << 16;

/** Replaces single characters. `replace` holds all its matches at once, so a long text is done in parts. */
export function replaceInParts(text: string, pattern: RegExp, replacer: (character: string) => string): string {
  if (text.length <= CHUNK) return text.replace(pattern, replacer);
  const half = text.length >> 1;
  const middle = (text.codePointAt(half - 1) ?? 0) > 0xffff ? half + 1 : half;
  return (
    replaceInParts(text.slice(0, middle), pattern, replacer) + replaceInParts(text.slice(middle), pattern, replacer)
  );
}
