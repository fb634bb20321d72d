import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const projectFolder = join(dirname(fileURLToPath(import.meta.url)), "../..");

/** The absolute path of something in the project. */
export const inProject = (...parts) => join(projectFolder, ...parts);
