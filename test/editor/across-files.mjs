// What involves several files of a workspace, in the Node extension host.
import { MAPS, testDisk } from "./disk.mjs";
import { testEdits, UNITS } from "./edits.mjs";
import { BOULDERS, testReads } from "./reads.mjs";
import { useEditor } from "./workbench.mjs";

useEditor({ "build.zig": "", ...UNITS, ...MAPS, ...BOULDERS });
testEdits();
testDisk();
testReads();
