package org.iidcheck.internal.cli;

import java.util.List;
import java.util.function.Function;
import org.iidcheck.internal.options.Option;
import org.jspecify.annotations.Nullable;

/**
 * One executable: what help says of it, and its work.
 *
 * @param operands what help calls the files given without an option; null if it takes none
 */
record Command(
    String name,
    String summary,
    String detail,
    List<Option<?>> options,
    @Nullable String operands,
    List<String> examples,
    Function<Invocation, Status> work) {}
