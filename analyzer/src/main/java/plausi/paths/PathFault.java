package plausi.paths;

import java.util.List;
import plausi.syntax.Expr;

/**
 * A place where a path fails.
 *
 * @param subject the variable, attribute or key, as it is written
 * @param when says on which path; may be empty
 * @param effect says what is done with the value
 * @param inevitable whether every path from the value's origin arrives here
 * @param inCallee whether it is a function called here that fails
 * @param trace ends with the use
 */
public record PathFault(
    Lack lack,
    Grounds grounds,
    Expr node,
    String subject,
    String when,
    String effect,
    String exception,
    boolean inevitable,
    boolean inCallee,
    List<Waypoint> trace) {}
