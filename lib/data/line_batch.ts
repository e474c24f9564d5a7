/** Lines that are made only when they are asked for, and in the form that is asked for. */
export interface LineBatch {
  /** About how long their text is. */
  readonly length: number;
  /** None holds a line break. */
  lines(): string[];
  /** Each line with its newline. */
  text(): string;
}
