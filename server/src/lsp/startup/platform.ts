import type { FileSystem } from "../../files/file-system";
import type { GitAddress } from "../../files/git-address";
import type { FetchOptions, Scratch } from "../../files/programs";
import type { AssetReader } from "../../zig/syntax/parser";

/** What the server needs from the platform that it runs on. */
export interface Platform {
  /** Access to `file:` URIs, where there is a disk. */
  disk?: FileSystem;
  /** Absent where assets must be read through the client. */
  readAsset?: AssetReader;
  /** Absent where no program can be run. */
  scratch?: Scratch;
  fetchProgram?(address: GitAddress, options: FetchOptions): Promise<string>;
  /** The format settings default to `detect`. */
  detectsStyle?: boolean;
  /** Resolves once messages that have already arrived were handled. */
  afterPendingMessages(): Promise<void>;
}
