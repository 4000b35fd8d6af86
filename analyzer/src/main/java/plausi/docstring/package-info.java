/** Reads, checks, writes and repairs numpy, Google and reST docstrings, one file at a time. */
package plausi.docstring;
