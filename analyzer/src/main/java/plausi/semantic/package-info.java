/**
 * The one API for rules, editor features and stubs: {@link plausi.semantic.Semantics}, the
 * verdicts, and {@link plausi.semantic.Excuses}.
 *
 * <pre>{@code
 * Box().lid  # proven, unless a handler around it expects AttributeError
 * }</pre>
 */
package plausi.semantic;
