/** `slice` that counts characters, so that it never cuts one in two. */
export function sliceCharacters(text: string, start: number, end?: number): string {
  return /[\ud800-\udbff]/.test(text)
    ? [...text].slice(start, end).join("")
    : text.slice(start, end);
}
