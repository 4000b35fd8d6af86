/**
 * The stubgen and stubtest commands.
 *
 * <pre>{@code
 * def area(width): ...  # "plausi stubgen" writes its line of the .pyi
 * }</pre>
 */
package plausi.cli.stubs;
