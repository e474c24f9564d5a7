/** What scripts/whelk runs: the command, in the environment that its caller had. */

import "./restore_env.ts";
import "../../main.ts";
