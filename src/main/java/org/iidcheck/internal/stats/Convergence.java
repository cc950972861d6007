package org.iidcheck.internal.stats;

import java.util.List;

/** How a double standardization went, with Table 1's lines for its first rounds. */
public record Convergence(int rounds, boolean converged, List<TraceRow> trace) {}
