// A project without any configuration, in the Node extension host.
import { PROJECT, testProject } from "./project-steps.mjs";
import { useEditor } from "./workbench.mjs";

useEditor(PROJECT);
testProject();
