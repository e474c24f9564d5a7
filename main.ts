#!/usr/bin/env -S deno run --allow-all
/**
 * The `whelk` command.
 *
 * @module
 */

import { main } from "./lib/cli/main.ts";

// No top-level await: any error made while a module is being evaluated has V8 parse it all again.
main(Deno.args).then(Deno.exit);
