/** A user's modules as they were when they were read, with their imports turned into addresses. It is plain data. */
export interface LinkedCode {
  /** Each comes after those that it imports. `isNamed` marks those that the user named, whose exports are nodes. */
  readonly files: readonly { readonly name: string; readonly url: string; readonly isNamed: boolean }[];
  /** A hash of all the code. */
  readonly revision: string;
}

/** Names the global symbol under which a module's import of "fabgraph" finds this very copy of it. */
export const LIBRARY_KEY = 'fabgraph.library';

/** Names the tag of the editor's page that holds the linked code, if `fabgraph edit` was given any. */
export const PAGE_TAG = 'fabgraph-nodes';
