package org.iidcheck.internal.stats.standardize;

import java.util.List;
import org.iidcheck.internal.util.Stored;

/** How a double standardization went, with Table 1's lines for its first rounds. */
public record Convergence(
    @Stored("rounds") int rounds,
    @Stored("converged") boolean converged,
    @Stored("trace") List<TraceRow> trace) {}
