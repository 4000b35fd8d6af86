/**
 * Quick fixes that need more than their rule knows.
 *
 * <pre>{@code
 * json.loads(text)  # offers to add "import json"
 * }</pre>
 */
package plausi.ide.fixes;
