import type { Settings } from "./config.ts";

export const http = {
  "user-agent": { description: "The User-Agent of every request", type: "str", default: "whelk" },
  "timeout": {
    description: "Seconds that a server may keep silent before a request fails; 0 is for ever",
    type: "int",
    default: 10,
  },
  "redirect": { description: "Follow redirects", type: "bool", default: true },
  "default-https": {
    description: "Take an address with no scheme as https://, not http://",
    type: "bool",
    default: false,
  },
  "insecure": { description: "Accept any TLS certificate", type: "bool", default: false },
  "headers": {
    description: "Headers to send, by host: %{example.com: {Name: value}}",
    type: "json",
    default: {},
  },
  "cookies": {
    description: "Cookies to send, by host: %{example.com: {name: value}}",
    type: "json",
    default: {},
  },
} satisfies Settings;
