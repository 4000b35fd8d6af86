package plausi.cli.git;

/**
 * One entry of a commit or of the index.
 *
 * @param path from the repository's top, with forward slashes
 * @param sparse a sparse checkout leaves it out of the working tree
 */
public record TrackedFile(String path, String mode, String objectId, boolean sparse) {
  boolean isLink() {
    return mode.equals("120000");
  }

  boolean isSubmodule() {
    return mode.equals("160000");
  }
}
