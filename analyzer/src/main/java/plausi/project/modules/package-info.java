/**
 * Finds a project's files, its Python environment, and the module that an import names. {@link
 * plausi.project.modules.Modules} is the way in.
 *
 * <pre>{@code
 * import requests  # found in .venv, without running anything
 * }</pre>
 */
package plausi.project.modules;
