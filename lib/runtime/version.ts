/** This release of whelk. A test keeps it equal to the one in deno.json. */
export const VERSION = "0.1.0";

/** The release of Murex whose scripts it runs. */
export const MUREX_VERSION = "7.2.1001";
