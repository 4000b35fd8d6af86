/**
 * What each file tells the rest of the project, merged by name. It finds places to look, and proves
 * nothing.
 *
 * <pre>{@code
 * request.user = who  # filed as an outside write of "user"
 * }</pre>
 */
package plausi.index;
