package org.iidcheck.internal.input;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.input.sheet.DateOrder;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Source;
import org.jspecify.annotations.Nullable;

/** Which files to read, and which of their columns make the design. */
public record ImportOptions(
    Source matrix,
    @Nullable Source sheet,
    List<String> groups,
    @Nullable String order,
    List<String> batches,
    boolean transpose,
    @Nullable String idColumn,
    List<String> dropColumns,
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dateOrder,
    @Nullable String layer) {

  List<String> designColumns() {
    return Stream.of(groups, batches, order == null ? List.<String>of() : List.of(order))
        .flatMap(List::stream)
        .toList();
  }
}
