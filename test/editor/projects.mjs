// A project without any configuration, in the Node extension host.
import { testEdits, UNITS } from "./edits.mjs";
import { PROJECT, testProject } from "./project-steps.mjs";
import { useEditor } from "./workbench.mjs";

useEditor({ ...PROJECT, ...UNITS });
testProject();
testEdits();
