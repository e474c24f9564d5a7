/**
 * Every outside import, pinned. Specifiers are written in full because an import map is not read
 * when whelk runs from a URL or is imported. Each loads on first use, to keep start-up short.
 */
