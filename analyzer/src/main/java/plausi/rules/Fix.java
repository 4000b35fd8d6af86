package plausi.rules;

import java.util.List;
import plausi.text.TextEdit;

/**
 * A repair within the file of its finding.
 *
 * @param safe it loses nothing and guesses nothing, so it may be applied unseen
 */
public record Fix(String title, List<TextEdit> edits, boolean safe) {}
