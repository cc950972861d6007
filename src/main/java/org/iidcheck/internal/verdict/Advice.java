package org.iidcheck.internal.verdict;

import org.iidcheck.internal.util.Stored;

/** Something to do next, and how or why. */
public record Advice(@Stored("action") String action, @Stored("detail") String detail) {}
