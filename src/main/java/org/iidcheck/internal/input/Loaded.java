package org.iidcheck.internal.input;

/** A matrix that needs no reading from the user's files. */
public sealed interface Loaded permits MemoryInput, Sums {}
