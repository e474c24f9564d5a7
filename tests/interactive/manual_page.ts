import type { ShellOptions } from "../pty/shell.ts";

export const TOOL = "frob";

const PAGE = String.raw`.TH FROB 1
.SH NAME
frob \- turn the knobs
.SH OPTIONS
.TP
\fB\-q\fR, \fB\-\-quiet\fR
Say nothing. Not even errors.
.TP
\fB\-\-query\fR=\fITEXT\fR
Ask about TEXT.
`;

/** A program with a manual page of its own, so that no test depends on the system's pages. */
export function withTool(): ShellOptions {
  return {
    files: { [`bin/${TOOL}`]: "#!/bin/sh\n", [`man/man1/${TOOL}.1`]: PAGE },
    env: { MANPATH: "{home}/man", PATH: `{home}/bin:${Deno.env.get("PATH")}` },
  };
}
