"""Starts plausi, which is a Java program, from Python's packaging."""
