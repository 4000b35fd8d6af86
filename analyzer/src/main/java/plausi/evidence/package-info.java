/**
 * All that is a guess: typos, naming habits, sampled callers and test doubles. It can make or
 * silence a warning, and never an error.
 *
 * <pre>{@code
 * def report(order):
 *     return order.totl  # nothing sets totl, and order.total is used elsewhere
 * }</pre>
 */
package plausi.evidence;
