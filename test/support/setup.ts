// What the tests of the source need of Zig. It is compiled once, and kept in .cache.
import { buildZigParser } from "../../scripts/zig-parser.mjs";
import { buildOracle } from "./zig";

export default function setup() {
  buildZigParser();
  buildOracle();
}
