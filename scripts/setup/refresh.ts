import { bundleForCheckout } from "../release/bundle.ts";

await bundleForCheckout();
