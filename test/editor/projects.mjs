// A project without any configuration, in the Node extension host.
import { MAPS, testDisk } from "./disk.mjs";
import { testEdits, UNITS } from "./edits.mjs";
import { PROJECT, testProject } from "./project-steps.mjs";
import { BOULDERS, testReads } from "./reads.mjs";
import { useEditor } from "./workbench.mjs";

useEditor({ ...PROJECT, ...UNITS, ...MAPS, ...BOULDERS });
testProject();
testEdits();
testDisk();
testReads();
