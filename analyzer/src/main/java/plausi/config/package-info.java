/**
 * Settings as immutable values, and reading them from TOML.
 *
 * <pre>{@code
 * total = missing  # reported, unless ignore = ["name-defined"]
 * }</pre>
 */
package plausi.config;
