/**
 * Reads a commit or the index, and lays it out in a temporary folder to be checked like any other.
 * Only plumbing commands are used, so nothing that a repository configures is run.
 *
 * <pre>{@code
 * area(3)  # "plausi check --staged" sees this line as "git add" left it
 * }</pre>
 */
package plausi.cli.git;
