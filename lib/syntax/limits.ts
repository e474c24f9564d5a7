/** How deep blocks, sub-shells, brackets and parentheses may stand inside one another. */
export const MAX_NESTING = 250;

/** How many operators one command may hold. Each makes the tree a level deeper. */
export const MAX_OPERATORS = 1000;

/** How many characters a script may hold. */
export const MAX_SCRIPT_LENGTH = 10_000_000;

/** How many commands may stand outside all blocks, or directly in one. Each takes a few kB. */
export const MAX_COMMANDS = 100_000;

/** How many words and brackets those commands may hold. */
export const MAX_WORDS = 1_000_000;

/** Abandons a parse that went past a limit. It never leaves the parser. */
export class LimitExceeded {
  constructor(readonly message: string, readonly offset: number) {}

  static nesting(offset: number): LimitExceeded {
    return new LimitExceeded(`this is nested more than ${MAX_NESTING} levels deep`, offset);
  }
}
