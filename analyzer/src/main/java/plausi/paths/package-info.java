/**
 * Looks for a path through one function that really fails. A {@link plausi.paths.StepGraph} is run
 * with one state for all paths, and one more for each {@link plausi.paths.Suspect}; calls are
 * entered through {@link plausi.paths.Summaries}.
 *
 * <pre>{@code
 * if member is None:
 *     print("unknown")  # the suspect starts here
 * member.notify()  # and nothing turns it aside before this use
 * }</pre>
 */
package plausi.paths;
