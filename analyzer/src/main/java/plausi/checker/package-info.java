/**
 * Runs the rules over a file, drops what is excused, and remembers each part's findings.
 *
 * <pre>{@code
 * try:
 *     Box().lid  # the rule reports it, and this drops it
 * except AttributeError:
 *     pass
 * }</pre>
 */
package plausi.checker;
